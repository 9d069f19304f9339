"""Energy functions with the paper's operations, and the closure of a model."""

from typing import Any

from . import _native
from .errors import InputError
from .pictures import Picture
from .query import limits_of
from .values import Below, Exact, Number, Threshold, exact, exact_or_inf, native_threshold, spell, threshold


def _threshold(value: _native.Threshold) -> Threshold:
    return threshold(value.text(), value.decimal)


class Function:
    """A function of one energy, as on an edge, such as `Function("2x + 12 if x < 2 | x + 14")`.

    `f | g` is the pointwise maximum, `g @ f` is g after f, and `f <= g` holds if f is nowhere above g.
    """

    def __init__(self, expression: "str | _native.Function"):
        value = _native.evaluate(expression, (None, None)) if isinstance(expression, str) else expression
        if not isinstance(value, _native.Function):
            raise InputError(f"{expression!r} is a threshold, and no function")
        self._native = value

    def __call__(self, energy: Number) -> Exact | float | Below | None:
        """None where it is undefined, and `math.inf` for any finite amount."""
        value = self._native.at(spell(energy))
        if value.startswith("below "):
            return Below(exact(value.removeprefix("below ")))
        return None if value == "undefined" else exact_or_inf(value)

    def __or__(self, other: "Function") -> "Function":
        return Function(self._native.max(other._native)) if isinstance(other, Function) else NotImplemented

    def __matmul__(self, first: "Function") -> "Function":
        return Function(self._native.after(first._native)) if isinstance(first, Function) else NotImplemented

    def __le__(self, other: "Function") -> bool:
        return self | other == other

    def then(self, second: "Function") -> "Function":
        """This function, and then the other."""
        return second @ self

    def star(self) -> "Function":
        """The best of any number of repetitions."""
        return Function(self._native.star())

    def omega(self) -> Threshold:
        """The energies from which it can be repeated for ever."""
        return _threshold(self._native.omega())

    def preimage(self, goal: Threshold | str) -> Threshold:
        """The energies from which it can lead into the goal."""
        return _threshold(self._native.preimage(native_threshold(str(goal))))

    def draw(self) -> Picture:
        return Picture(self._native.plot())

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"Function({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Function) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Function, (str(self),)

    def _repr_svg_(self) -> str:
        return self._native.plot()


def evaluate(expression: str, *, timeout: float | None = None, memory: int | None = None) -> Function | Threshold:
    """The value of an expression of `ergon eval`, such as "omega(then(x - 12, x + 14))"."""
    value = _native.evaluate(expression, limits_of(timeout, memory))
    return Function(value) if isinstance(value, _native.Function) else _threshold(value)


def _names(states: object) -> list[str]:
    return list(map(str, states)) if isinstance(states, (list, set, frozenset)) else [str(states)]


class Closure:
    """The matrix star of a model, from `Model.closure`. It takes cubic time to make, and then answers many questions.

    `str` gives it as an `.ea` model.
    """

    def __init__(self, native: _native.Closure):
        self._native = native

    def __getitem__(self, ends: tuple[object, object]) -> Function:
        """`closure[a, b]` is the most energy with which a run from a, the empty one included, can arrive in b."""
        source, target = ends
        return Function(self._native.best(str(source), str(target)))

    def reach(self, source: object, accepting: object) -> Threshold:
        """The energies with which a state or label, or one of a list, can be reached from the source."""
        return _threshold(self._native.reach(str(source), _names(accepting)))

    def buchi(self, source: object, accepting: object) -> Threshold:
        """The energies with which they can be visited for ever."""
        return _threshold(self._native.buchi(str(source), _names(accepting)))

    def __str__(self) -> str:
        return self._native.text()
