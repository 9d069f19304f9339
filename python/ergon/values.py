"""Exact numbers and thresholds, and their spellings."""

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native
from .errors import InputError, Undecided

Exact = int | Fraction
Number = int | Fraction | float | Decimal | str


def spell(value: object) -> str:
    """A float is the decimal that it prints as, so 0.1 is one tenth. A text is left to Ergon's own reader."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal)):
        raise TypeError(f"expected a number, not {value!r}")
    if isinstance(value, numbers.Rational):
        # Unlike `str`, Decimal takes an integer of any length.
        whole = str(Decimal(int(value.numerator)))
        return whole if value.denominator == 1 else f"{whole}/{Decimal(int(value.denominator))}"
    decimal = Decimal(str(value))
    if decimal.is_nan() or decimal == -math.inf:
        raise InputError(f"{value} is no amount")
    return "inf" if decimal.is_infinite() else format(decimal, "f")


def is_from(package: str, value: object, *kinds: str) -> bool:
    """Tells a class of an optional package without importing that."""
    return any(each.__module__.partition(".")[0] == package and each.__name__ in kinds for each in type(value).__mro__)


def in_order(values: Iterable[Any]) -> list[Any]:
    """The items of a list or an array. Iterating over a pandas series would change the digits of a 32-bit float."""
    if isinstance(values, (Mapping, Set, bytes, bytearray)) or is_from("pandas", values, "DataFrame"):
        raise TypeError(f"expected a list, not a {type(values).__name__}")
    return list(getattr(values, "array") if is_from("pandas", values, "Series", "Index") else values)


def flag(value: Any, name: str) -> bool:
    """Python would take NaN and "False" for true."""
    if (isinstance(value, numbers.Real) or is_from("numpy", value, "bool_", "bool")) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} is True or False, not {value!r}")


def exact(text: str) -> Exact:
    """From `12` or `3/2`."""
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator))) if denominator else int(Decimal(text))


def exact_or_inf(text: str) -> Exact | float:
    return math.inf if text == "inf" else exact(text)


@dataclass(frozen=True)
class Root:
    """An irrational number, such as `root(x^2 - x - 1, 2)`: the second smallest real root. `float` gives it roughly."""

    text: str
    decimal: str = field(default="", compare=False)

    def __float__(self) -> float:
        if self.decimal:
            return float(self.decimal)
        return float(native_threshold(">=" + self.text).decimal)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Below:
    """Any amount less than `limit`, which itself is not attained."""

    limit: Exact


class Range(NamedTuple):
    """A least value that is only enclosed: nothing below `low` suffices, and `high` does."""

    low: Exact
    high: Exact


@dataclass(frozen=True)
class Threshold:
    """The energies from `bound` upwards, with the bound itself if it is `closed`. If none will do, `bound` is None."""

    bound: Exact | Root | None
    closed: bool = True

    def __str__(self) -> str:
        if self.bound is None:
            return "never"
        return (">=" if self.closed else ">") + (self.bound.text if isinstance(self.bound, Root) else spell(self.bound))

    def __contains__(self, energy: Number) -> bool:
        return native_threshold(str(self)).contains(spell(energy))


def threshold(text: str, decimal: str = "") -> Threshold:
    """From `>=12`, `>3/2` or `never`."""
    if text == "never":
        return Threshold(None, False)
    bound = text.lstrip(">=")
    if not bound:
        raise Undecided(f"the bound, about {decimal}, exceeds the limit of degree")
    return Threshold(Root(bound, decimal) if bound.startswith("root") else exact(bound), text.startswith(">="))


def native_threshold(text: str) -> _native.Threshold:
    value = _native.evaluate(text, (None, None))
    if not isinstance(value, _native.Threshold):
        raise InputError(f"{text!r} is a function, and no threshold")
    return value
