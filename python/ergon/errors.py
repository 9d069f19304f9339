"""What Ergon raises and warns of."""

import re
import sys
import warnings


class Error(Exception):
    """The base of Ergon's exceptions."""


class InputError(Error, ValueError):
    """A bad model, option or certificate. `file`, `line` and `column` say where, and are None if that is not known."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None, column: int | None = None):
        super().__init__(message)
        self.file, self.line, self.column = file, line, column


class Undecided(Error):
    """A call that has no verdict to give, such as `load` or `draw`, reached a limit. The message is the reason."""


class ModelWarning(UserWarning):
    """Something in a model or a question that is allowed, but may not be what was meant."""


def with_keywords(message: str) -> str:
    """Names `--least-capacity` as `least_capacity`. A quoted line of the input, which follows the first, is left."""
    first, newline, rest = message.partition("\n")
    flag = r"(?<![^\s(])--([a-z]+(?:-[a-z]+)*)"
    first = re.sub(flag, lambda found: "from_" if found[1] == "from" else found[1].replace("-", "_"), first)
    return first + newline + rest


def _made(kind: str, message: bytes, file: bytes, line: int, column: int) -> Error:
    text = with_keywords(message.decode(errors="replace"))
    if kind != "input":
        return Undecided(text)
    return InputError(text, with_keywords(file.decode(errors="replace")) or None, line or None, column or None)


def _warn(message: bytes) -> None:
    """The warning is about the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(with_keywords(message.decode(errors="replace")), ModelWarning, stacklevel=level)
