"""Keywords, as the options of the command line. The library declares those; nothing here lists them again."""

import difflib
import inspect
import math
import os
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, TypeVar

from . import _native
from .errors import InputError, with_keywords
from .files import name_of, read_bytes
from .profiles import Profile
from .values import flag, in_order, is_from, spell

COMMANDS = _native.Command.__members__
LIMITS = {"timeout": "seconds, after which the answer is unknown", "memory": "MiB, for the whole process"}
# By command and keyword: the option's name, the kind of its value (empty for a flag), and its help.
OPTIONS = {
    name: {with_keywords("--" + option[0]): option for option in _native.options_of(command)}
    for name, command in COMMANDS.items()
}


def limits_of(timeout: Any, memory: Any) -> "_native.Limits":
    """Seconds and whole MiB, from numbers or their texts."""
    try:
        seconds = None if timeout is None else float(timeout)
        mib = None if memory is None else math.floor(min(float(memory), 2**40))
        if (seconds is None or seconds >= 0) and (mib is None or mib >= 0):
            return seconds, mib
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError("a timeout or a limit on memory is a number from 0 on")


class Query:
    """A command with its options, which can be put to any model by `Model.ask`.

    It reads the files that it names when it is made, so a pickled one needs none of them.
    """

    def __init__(self, command: str, /, **options: Any):
        if command not in OPTIONS:
            raise InputError(f"there is no command {command!r}")
        self.command = command
        self.limits = limits_of(options.pop("timeout", None), options.pop("memory", None))
        self.given: "_native.Given" = ([], {})
        for keyword, value in options.items():
            if keyword not in OPTIONS[command]:
                similar = difflib.get_close_matches(keyword, [*OPTIONS[command], *LIMITS], 1)
                raise TypeError(f"{command} takes no keyword {keyword!r}" + "".join(f"; try {s!r}" for s in similar))
            name, kind, _ = OPTIONS[command][keyword]
            if value is not None:
                self.given[0].extend([(name, text) for text in self._texts(keyword, kind, value)])

    def has(self, option: str) -> bool:
        return any(name == option for name, _ in self.given[0])

    def _texts(self, keyword: str, kind: str, value: Any) -> list[str]:
        """One for each time that the command line would have the option."""
        if not kind:
            return [""] if value is True or flag(value, keyword) else []
        if kind in ("FILE", "TARGET", "NAME"):
            values = value if isinstance(value, (list, tuple)) else [value]
            values = [Profile.from_series(each) if is_from("pandas", each, "Series") else each for each in values]
            if len({isinstance(each, Profile) and each.has_durations for each in values}) > 1:
                raise InputError("a profile over durations has no date to line it up with one of another kind")
            return [self._text_or_file(keyword, kind, each) for each in values]
        if isinstance(value, os.PathLike):
            return [self._text_or_file(keyword, kind, value)]
        return [value if isinstance(value, str) else self._spelt(kind, value)]

    def _text_or_file(self, keyword: str, kind: str, value: Any) -> str:
        files = self.given[1]
        if isinstance(value, Profile):
            name = f"<{keyword} {len(files) + 1}>"
            files[name] = value.text.encode()
            return name
        if kind != "FILE" and not isinstance(value, os.PathLike):
            return spell(value)
        files[name_of(value)] = read_bytes(value)
        return name_of(value)

    @staticmethod
    def _spelt(kind: str, value: Any) -> str:
        """In a list of energies None is `?`, and in one of capacities `inf`. A dictionary is a marking."""
        if kind == "STATE":
            return str(value)
        if kind in ("A,B", "P,Q"):
            several = sorted(value, key=str) if isinstance(value, Set) else value
            names = ",".join(map(quoted, in_order(several) if isinstance(value, Iterable) else [value]))
            # With this comma, the quotes cannot be taken for a part of the states' names.
            return names + "," if kind == "A,B" else names
        if type(value) is int or not isinstance(value, Iterable):
            return spell(value)
        if kind == "MARKING" and (isinstance(value, Mapping) or is_from("pandas", value, "Series")):
            return ",".join(f"{quoted(place)}={spell(count)}" for place, count in getattr(value, "items")())
        return ",".join(("inf" if kind == "B" else "?") if each is None else spell(each) for each in in_order(value))

    def __hash__(self) -> int:
        return hash((self.command, self.limits, *self.given[0]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Query) and vars(self) == vars(other)

    def __repr__(self) -> str:
        keywords = (f", {with_keywords('--' + name)}={text or True!r}" for name, text in self.given[0])
        return f"Query({self.command!r}{''.join(keywords)})"


def quoted(name: object) -> str:
    """A name as the readers take it, whatever it holds."""
    text = str(name)
    if "\n" in text or "\r" in text:
        raise InputError(f"the name {text!r} has a line break")
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


Documented = TypeVar("Documented", bound=Callable[..., Any])


def takes_options(function: Documented) -> Documented:
    """Lists the options of the command with the function's name in its docstring and its signature."""
    signature = inspect.signature(function)
    own = [each for each in signature.parameters.values() if each.kind != each.VAR_KEYWORD]
    options = OPTIONS[function.__name__]
    declared = {keyword: (None if kind else False, help) for keyword, (_, kind, help) in options.items()}
    declared |= {keyword: (None, help) for keyword, help in LIMITS.items()}
    lines = [f"\n    {keyword}: {with_keywords(help)}" for keyword, (_, help) in declared.items()]
    function.__doc__ = inspect.cleandoc(function.__doc__ or "") + "\n\nKeywords:" + "".join(lines)
    more = [
        inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=default)
        for keyword, (default, _) in declared.items()
        if keyword not in signature.parameters
    ]
    setattr(function, "__signature__", signature.replace(parameters=own + more))
    return function
