"""Keywords, as the options of the command line. The library declares those; nothing here lists them again."""

import difflib
import inspect
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native
from .errors import InputError, with_keywords
from .files import name_of, read_bytes
from .values import Number, spell

COMMANDS = _native.Command.__members__
LIMITS = {"timeout": "seconds, after which the answer is unknown", "memory": "MiB, for the whole process"}
# By command and keyword: the option's name, the kind of its value (empty for a flag), and its help.
OPTIONS = {
    name: {with_keywords("--" + option[0]): option for option in _native.options_of(command)}
    for name, command in COMMANDS.items()
}


@dataclass(frozen=True, repr=False)
class Profile:
    """A table of rates over time for a timed model, as the text of a CSV file. It repeats after its last row."""

    text: str

    @classmethod
    def from_rows(cls, times: Iterable[Number], rates: Iterable[Number]) -> "Profile":
        """The times are decimals in the model's own unit, or the texts of dates."""
        rows = ["time,rate\n"]
        for row, (time, rate) in enumerate(zip(times, rates, strict=True)):
            try:
                rows.append(f"{spell(time)},{spell(rate)}\n")
            except (InputError, TypeError) as error:
                raise InputError(f"row {row} of the profile: {error}") from None
        return cls("".join(rows))

    @classmethod
    def from_series(cls, series: Any) -> "Profile":
        """From a pandas series of rates. With an index of dates or durations, a question needs a `time_unit`."""
        import pandas

        times = series.index.to_numpy()
        if isinstance(series.index, (pandas.DatetimeIndex, pandas.TimedeltaIndex)) and not series.empty:
            # Only the spans count, and these are right across a change to summer time too.
            times = (pandas.Timestamp("2000-01-01") + (series.index - series.index[0])).astype(str)
        return cls.from_rows(times, series.to_numpy())

    def __repr__(self) -> str:
        return f"<ergon.Profile with {len(self.text.splitlines())} lines>"


def is_series(value: object) -> bool:
    return type(value).__module__.startswith("pandas") and type(value).__name__ == "Series"


class Query:
    """A command with its options, which can be put to any model by `Model.ask`.

    It reads the files that it names when it is made, so a pickled one needs none of them.
    """

    def __init__(self, command: str, /, **options: Any):
        if command not in OPTIONS:
            raise InputError(f"there is no command {command!r}")
        self.command = command
        self.limits: "_native.Limits" = (options.pop("timeout", None), options.pop("memory", None))
        if any(limit is not None and not limit >= 0 for limit in self.limits):
            raise InputError("a timeout or a limit on memory is a number from 0 on")
        self.given: "_native.Given" = ([], {})
        for keyword, value in options.items():
            if keyword not in OPTIONS[command]:
                similar = difflib.get_close_matches(keyword, [*OPTIONS[command], *LIMITS], 1)
                raise TypeError(f"{command} takes no keyword {keyword!r}" + "".join(f"; try {s!r}" for s in similar))
            name, kind, _ = OPTIONS[command][keyword]
            if value is None or (not kind and value is False):
                continue
            if not kind:
                if value is not True:
                    raise TypeError(f"{keyword} is True or False, not {value!r}")
                self.given[0].append((name, ""))
            elif kind in ("FILE", "TARGET", "NAME"):
                for each in value if isinstance(value, (list, tuple)) else [value]:
                    self.given[0].append((name, self._text_or_file(keyword, kind, each)))
            elif isinstance(value, os.PathLike):
                self.given[0].append((name, self._text_or_file(keyword, kind, value)))
            else:
                self.given[0].append((name, self._listed(kind, value)))

    def _text_or_file(self, keyword: str, kind: str, value: Any) -> str:
        files = self.given[1]
        if is_series(value):
            value = Profile.from_series(value)
        if isinstance(value, Profile):
            name = f"<{keyword} {len(files) + 1}>"
            files[name] = value.text.encode()
            return name
        if kind != "FILE" and not isinstance(value, os.PathLike):
            return spell(value)
        files[name_of(value)] = read_bytes(value)
        return name_of(value)

    @staticmethod
    def _listed(kind: str, value: Any) -> str:
        """In a list of energies None is `?`, and in one of capacities `inf`. A dictionary is a marking."""
        if isinstance(value, dict) and kind == "MARKING":
            return ",".join(f"{quoted(place)}={spell(count)}" for place, count in value.items())
        if isinstance(value, str) or not isinstance(value, Iterable):
            return spell(value)
        if kind == "P,Q":
            return ",".join(map(quoted, value))
        parts = [("inf" if kind == "B" else "?") if each is None else spell(each) for each in value]
        if len(parts) > 1 and any("," in part for part in parts):
            raise InputError("a name with a comma cannot stand in a list; give its state a label")
        return ",".join(parts)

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
