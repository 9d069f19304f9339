"""The larger parts of an answer."""

import csv
import io
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, overload

from .files import write_whole
from .pictures import Picture, svg_if_easy
from .values import Exact, Threshold, exact, threshold

if TYPE_CHECKING:
    from .answer import Answer

Point = tuple[Exact, ...]


@dataclass(frozen=True, repr=False)
class Certificate:
    """A question with the proof of its answer, for `ergon.verify`. `text` is the JSON of the file."""

    text: str

    def save(self, path: str | os.PathLike[str]) -> None:
        write_whole(path, self.text)

    def __repr__(self) -> str:
        return f"<ergon.Certificate of {len(self.text)} characters>"


class Frontier(Sequence[Point]):
    """The minimal initial energies of several variables, each a tuple. It equals a list of them."""

    def __init__(self, points: Sequence[Sequence[str]], answer: "Answer | None" = None):
        self._points = [tuple(map(exact, point)) for point in points]
        self._answer = answer

    @overload
    def __getitem__(self, index: int) -> Point: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Point]: ...

    def __getitem__(self, index: int | slice) -> Point | Sequence[Point]:
        return self._points[index]

    def __len__(self) -> int:
        return len(self._points)

    def __iter__(self) -> Iterator[Point]:
        return iter(self._points)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._points == [tuple(point) for point in other]

    def __repr__(self) -> str:
        return repr(self._points)

    def to_frame(self) -> Any:
        """A pandas data frame with a column for each variable."""
        import pandas

        return pandas.DataFrame(self._points, columns=self._answer.variables() if self._answer is not None else None)

    def _repr_svg_(self) -> str | None:
        return None if self._answer is None else svg_if_easy(partial(self._answer.draw, "frontier"))


def read_step(step: dict[str, Any]) -> dict[str, Any]:
    """For a step of a run, a move of threads within one, or a rule of a strategy."""
    lists: dict[str, Callable[[Any], Any]]
    lists = {"steps": read_step, "moves": read_step, "energy": exact, "when": threshold}
    return {
        key: [lists[key](each) for each in value] if key in lists
        else exact(value) if isinstance(value, str) and key != "state"
        else value
        for key, value in step.items()
    }


def _read_cell(cell: str) -> Exact | str | None:
    """A text that does not begin with a letter has an apostrophe before it."""
    return exact(cell) if "0" <= cell[:1] <= "9" else cell.removeprefix("'") if cell else None


class Witness:
    """A run, a schedule or a pair of strategies. Its steps and rules are dictionaries with the keys of the JSON."""

    def __init__(self, parts: dict[str, Any], answer: "Answer"):
        self._answer = answer
        self.energy: Point = tuple(map(exact, parts.get("energy", [])))
        self.prefix = [read_step(step) for step in parts.get("prefix", [])]
        self.cycle = [read_step(step) for step in parts.get("cycle", [])]
        self.strategy = [read_step(rule) for rule in parts.get("strategy", [])]
        self.adversary_strategy = [read_step(rule) for rule in parts.get("adversary_strategy", [])]
        self.floor: Threshold | None = threshold(parts["floor"]) if "floor" in parts else None
        self.capacity: Exact | None = exact(parts["capacity"]) if "capacity" in parts else None
        is_about_net = answer.query is None or answer.query.command in ("cover", "bound")
        self._has_energy = "prefix" in parts and not is_about_net

    def draw(self) -> Picture:
        """The energy along a run. Strategies and the runs of nets are drawn on the model."""
        return self._answer.draw("energy" if self._has_energy else None)

    def to_csv(self) -> str:
        """The table of `--witness-csv`, for a run of an automaton or a timed model."""
        return self._answer.native().witness_csv(False)

    def to_frame(self) -> Any:
        """That table as a pandas data frame, in exact numbers. Strategies and nets have a row for each rule or step."""
        import pandas

        if self._has_energy:
            headings, *rows = csv.reader(io.StringIO(self._answer.native().witness_csv(True), newline=""))
            cells = [list(map(_read_cell, row)) for row in rows]
            return pandas.DataFrame(cells, columns=list(map(_read_cell, headings)), dtype=object)
        rules = [{"player": "A", **rule} for rule in self.strategy]
        rules += [{"player": "B", **rule} for rule in self.adversary_strategy]
        return pandas.DataFrame(self.prefix + rules, dtype=object)

    def __repr__(self) -> str:
        return repr(self._answer)

    def _repr_svg_(self) -> str | None:
        return svg_if_easy(self.draw)
