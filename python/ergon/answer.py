"""Answers. Their attributes are the keys of the command line's JSON, as Python values."""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NoReturn

from . import _native
from .errors import InputError, Undecided, with_keywords
from .pictures import Picture
from .query import COMMANDS, Query
from .results import Certificate, Frontier, Witness
from .values import Exact, Range, Threshold, exact, exact_or_inf, threshold

if TYPE_CHECKING:
    from .model import Model


def _range(ends: list[str]) -> Range:
    return Range(*map(exact, ends))


def _by_name(read: Callable[[Any], Any]) -> Callable[[dict[str, Any]], dict[str, Any]]:
    return lambda values: {name: read(value) for name, value in values.items()}


_READERS: dict[str, Callable[[Any], Any]] = {
    "reason": with_keywords,
    "least_approx": float,
    "least_capacity_approx": float,
    "least_range": _range,
    "least_capacity_range": _range,
    "least_counterexample_range": _range,
    "time_step": exact,
    "states": _by_name(lambda least: threshold(least) if isinstance(least, str) else Frontier(least)),
    "bound": exact_or_inf,
    "bound_at_least": exact,
    "places": _by_name(exact_or_inf),
    "places_at_least": _by_name(exact),
    "properties": lambda parts: [Answer(json.dumps(part), "{property}: {verdict}".format_map(part)) for part in parts],
}


def _has_no_truth_value(self: object) -> NoReturn:
    raise TypeError(f"{type(self).__name__} has no truth value, since 'unknown' is neither; look at its attributes")


class Answer:
    """What a question gave. An attribute that does not apply is None. `print` gives the command line's text."""

    verdict: Literal["yes", "no", "unknown"]
    reason: str | None
    least: Threshold | None
    least_approx: float | None
    least_range: Range | None
    least_capacity: Threshold | None
    least_capacity_approx: float | None
    least_capacity_range: Range | None
    least_counterexample: Threshold | None
    least_counterexample_range: Range | None
    vacuous: bool | None
    time_step: Exact | None
    states: dict[str, Threshold | Frontier] | None
    frontier: Frontier | None
    witness: Witness | None
    property: str | None
    properties: "list[Answer] | None"
    bound: Exact | float | None
    bound_at_least: Exact | None
    places: dict[str, Exact | float] | None
    places_at_least: dict[str, Exact] | None
    bounded: bool | None
    safe: bool | None
    dead: list[str] | None
    undecided: list[str] | None
    warnings: list[str] | None
    stats: dict[str, Any] | None

    __bool__ = _has_no_truth_value

    def __init__(self, json: str, source: _native.Answer | str, about: "tuple[Model, Query] | None" = None):
        """`source` is the library's answer, or the text of one that has no more to give."""
        self.json = json
        self.query = about[1] if about else None
        self._model = about[0] if about else None
        self._native = None if isinstance(source, str) else source
        self._text = source if isinstance(source, str) else ""

    @classmethod
    def unknown(cls, reason: Undecided, **keys: str) -> "Answer":
        """For work that a limit ended before the library had an answer."""
        return cls(json.dumps({**keys, "verdict": "unknown", "reason": str(reason)}), f"Unknown: {reason}.\n")

    @cached_property
    def _keys(self) -> dict[str, Any]:
        keys: dict[str, Any] = json.loads(self.json)
        return keys

    def _read(self, key: str) -> Any:
        if key.startswith("_") or (key not in self._keys and key not in Answer.__annotations__):
            raise AttributeError(f"an answer has no attribute {key!r}")
        value = self._keys.get(key)
        if value is None:
            return None
        if key in ("least", "least_capacity", "least_counterexample"):
            value = threshold(value, self._keys.get(key + "_approx", ""))
        elif key in ("frontier", "witness"):
            value = Frontier(value, self) if key == "frontier" else Witness(value, self)
        elif key in _READERS:
            value = _READERS[key](value)
        # These two refer to the answer, and a cycle would keep a large model alive.
        if key not in ("frontier", "witness"):
            setattr(self, key, value)
        return value

    if not TYPE_CHECKING:
        __getattr__ = _read

    @cached_property
    def certificate(self) -> Certificate | None:
        """With `certificate=True`. If a yes or no has none, `why_no_certificate` says why."""
        text = self._native.certificate() if self._native else None
        return Certificate(text) if text else None

    @cached_property
    def why_no_certificate(self) -> str | None:
        return (self._native.why_no_certificate() or None) if self._native else None

    def native(self) -> _native.Answer:
        """The library's answer. A pickle does not hold it, so the question is then asked again."""
        if self._native is None:
            if self._model is None or self.query is None:
                raise InputError("this answer has only its attributes and its text")
            query = self.query
            self._native, _ = _native.ask(self._model.native, COMMANDS[query.command], query.given, query.limits)
        return self._native

    def variables(self) -> list[str] | None:
        return self._model.variables if self._model else None

    def draw(self, plot: Literal["energy", "frontier"] | None = None) -> Picture:
        """The model with this answer's witness and least energies, or a plot."""
        return Picture(self.native().picture(plot))

    def to_frame(self) -> Any:
        """The answer's table as a pandas data frame: its states, its places, its frontier or its witness."""
        import pandas

        if self.states is not None:
            rows = [vars(u) if isinstance(u, Threshold) else {"frontier": list(u)} for u in self.states.values()]
            return pandas.DataFrame(rows, pandas.Index(list(self.states), name="state"), dtype=object)
        if self.places is not None:
            bounds = {name: self.places.get(name) for name in (*self.places, *(self.places_at_least or ()))}
            return pandas.DataFrame({"bound": pandas.Series(bounds, dtype=object)}).rename_axis("place")
        table = self.frontier if self.frontier is not None else self.witness
        if table is None:
            raise InputError("this answer has no table; ask with all_states=True or witness=True")
        return table.to_frame()

    def __str__(self) -> str:
        return (self._text or self.native().text(sys.maxsize)).rstrip("\n")

    def __repr__(self) -> str:
        """A long schedule is folded, as on a terminal."""
        return self._native.text(40).rstrip("\n") if self._native else str(self)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *Answer.__annotations__, *self._keys})

    def __getstate__(self) -> dict[str, Any]:
        kept = {name: getattr(self, name) for name in ("json", "query", "_model", "certificate", "why_no_certificate")}
        return {**kept, "_text": str(self), "_native": None}


class Verification(Answer):
    """What `verify` found. If it is `valid`, its other attributes are the answer that is proved."""

    valid: bool
    question: str
    trusts_reduction: bool


class PropertyAnswers(list[Answer]):
    """An answer for each property of a file, in its order. One `certificate` holds all that were decided."""

    certificate: Certificate | None = None

    __bool__ = _has_no_truth_value

    def to_frame(self) -> Any:
        """A pandas data frame with a row for each property."""
        import pandas

        rows = [{key: getattr(each, key) for key in ("property", "verdict", "bound", "reason")} for each in self]
        return pandas.DataFrame(rows, dtype=object).set_index("property")


@dataclass(frozen=True)
class Crosscheck:
    """What the engines, Z3 and the checker say together. It `is_conclusive` if some engine decided the question."""

    disagreement: str | None
    is_conclusive: bool
    json: str
    text: str

    __bool__ = _has_no_truth_value

    def __str__(self) -> str:
        return self.text.rstrip("\n")
