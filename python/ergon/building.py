"""Models from Python's own data."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

from . import _native
from .errors import InputError
from .functions import Function
from .model import Model, parse
from .query import quoted
from .values import Number, flag, in_order, is_from, spell

Effect = Number | Function | Sequence[Number] | None


def _in_a_line(text: str) -> str:
    if any(sign in text for sign in "\r\n#"):
        raise InputError(f"{text!r} has a line break or a '#'")
    return text


def _spell_effect(effect: Effect, variables: list[str]) -> str:
    if isinstance(effect, Function):
        if len(variables) != 1:
            raise InputError("with several variables, give functions as a text such as 'x := 2x ; y := y - 1'")
        # The polynomial of an irrational number is always in x.
        words = r"root\([^)]*\)|[a-z]+"
        return re.sub(words, lambda word: variables[0] if word[0] == "x" else word[0], f"x := {effect}")
    if isinstance(effect, Iterable) and not isinstance(effect, str):
        return "(" + ", ".join(map(spell, in_order(effect))) + ")"
    return spell(effect)


def _as_read(name: str) -> str:
    """The readers know no difference between some blanks, or between two spellings of an accent."""
    if name.isascii():
        return name
    alone = parse(f"state {name} initial accepting", name="<built>")
    return quoted(*alone.reach(all_states=True).states or {})


def _add_weighted(builder: "Builder", source: Hashable, target: Hashable, effect: Effect) -> None:
    """In a table or a graph, None is a gap in the data."""
    try:
        if effect is None:
            raise InputError("its weight is missing")
        builder.edge(source, target, effect)
    except (InputError, TypeError) as error:
        raise InputError(f"the edge from {source!r} to {target!r}: {error}") from error


class Builder:
    """Makes an automaton or a game, a state and an edge at a time. A state may be any value, and its name is its `str`.

    >>> builder = Builder().state("W", initial=True, accepting=True)
    >>> car = builder.edge("W", "R", -12).edge("R", "W", "2x + 12 if x < 2 | x + 14").build()
    """

    def __init__(self, variables: str | Sequence[str] = "x"):
        names = variables if isinstance(variables, str) else " ".join(variables)
        self._variables = names.split()
        self._lines = [f"energy {_in_a_line(names)}"]
        if not isinstance(variables, str) and self._variables != list(variables):
            raise InputError(f"a variable's name is one word, unlike some of {list(variables)}")
        self._names: dict[Hashable, str] = {}
        self._states: dict[str, Hashable] = {}

    def _name(self, state: Hashable) -> str:
        if state not in self._names:
            name = quoted(state)
            if (other := self._states.setdefault(_as_read(name), state)) is not state:
                raise InputError(f"the states {other!r} and {state!r} would have the same name")
            self._names[state] = name
        return self._names[state]

    def state(
        self,
        state: Hashable,
        *,
        initial: bool = False,
        accepting: bool = False,
        adversary: bool = False,
        chance: bool = False,
        labels: str | Iterable[str] = (),
    ) -> "Builder":
        """Declares a state. One without attributes is also declared by its first edge."""
        flags = {"initial": initial, "accepting": accepting, "adversary": adversary, "chance": chance}
        words = ["state", self._name(state), *(word for word, is_set in flags.items() if flag(is_set, word))]
        if names := ",".join(map(quoted, [labels] if isinstance(labels, str) else labels)):
            words.append(f"labels={names}")
        self._lines.append(" ".join(words))
        return self

    def edge(self, source: Hashable, target: Hashable, effect: Effect = None) -> "Builder":
        """Its effect is a number to add, one for each variable, a `Function`, or a text as in an `.ea` file."""
        after = "" if effect is None else f" : {_in_a_line(_spell_effect(effect, self._variables))}"
        self._lines.append(f"{self._name(source)} -> {self._name(target)}{after}")
        return self

    def __str__(self) -> str:
        """The model as an `.ea` file. An error's line is a line of this."""
        return "\n".join(self._lines) + "\n"

    def build(self) -> Model:
        return parse(str(self), name="<built>")


def from_networkx(
    graph: Any,
    weight: str | Sequence[str] | Callable[[Any, Any, Mapping[str, Any]], Effect] = "weight",
    *,
    initial: Hashable | None = None,
    accepting: Iterable[Hashable] = (),
    variables: Sequence[str] | None = None,
) -> Model:
    """From any NetworkX graph. An undirected edge can be taken both ways.

    `weight` is the attribute that an edge adds, so a cost is negative; or a list of such, which also names the
    variables; or a function of the source, the target and the attributes that returns the effect. A node's attributes
    `initial`, `accepting`, `adversary`, `chance` and `labels` count. The keyword `initial` overrides them, and
    `accepting` adds to them.
    """
    builder = Builder(variables or ("x" if isinstance(weight, str) or callable(weight) else weight))
    if isinstance(accepting, Mapping):
        raise TypeError("accepting is a list of nodes, not a dictionary")
    goals: set[Hashable] = {accepting} if isinstance(accepting, str) else set(accepting)
    # In Python, True and False would be the nodes 1 and 0.
    if any(isinstance(goal, bool) or is_from("numpy", goal, "bool_", "bool") for goal in goals):
        raise TypeError("accepting is a list of nodes, not of flags")
    for node in goals | ({initial} - {None}):
        if node not in graph:
            raise InputError(f"the graph has no node {node!r}")
    for node, data in graph.nodes(data=True):
        try:
            builder.state(
                node,
                initial=node == initial if initial is not None else data.get("initial", False),
                accepting=node in goals or data.get("accepting", False),
                adversary=data.get("adversary", False),
                chance=data.get("chance", False),
                labels=data.get("labels", ()),
            )
        except TypeError as error:
            raise InputError(f"the node {node!r}: {error}") from error
    for source, target, data in graph.to_directed(as_view=True).edges(data=True):
        try:
            if callable(weight):
                effect = weight(source, target, data)
            else:
                effect = data[weight] if isinstance(weight, str) else [data[key] for key in weight]
        except KeyError as error:
            raise InputError(f"the edge from {source!r} to {target!r} has no attribute {error}") from error
        _add_weighted(builder, source, target, effect)
    return builder.build()


def _table_of(weights: Any) -> Any:
    """A NumPy array of the same numbers. NumPy's own conversion rounds if they are of several types."""
    import numpy

    is_frame = is_from("pandas", weights, "DataFrame")
    if is_frame or is_from("pandas", weights, "Series"):
        columns = [column for _, column in weights.items()] if is_frame else [weights]
        if len({each.dtype for each in columns}) == 1 and isinstance(columns[0].dtype, numpy.dtype):
            return weights.to_numpy()
        weights = list(zip(*map(in_order, columns)))
    if not isinstance(weights, (list, tuple)):
        return numpy.asarray(weights)
    return numpy.array([in_order(row) if numpy.ndim(row) > 0 else row for row in weights], dtype=object)


def from_arrays(
    sources: Any,
    targets: Any,
    weights: Any,
    *,
    initial: int = 0,
    accepting: Any = (),
    adversary: Any = (),
    chance: Any = (),
    states: int | None = None,
    variables: Sequence[str] | None = None,
) -> Model:
    """From NumPy arrays with an entry for each edge. The states are numbered from 0.

    `weights` has a column for each variable. Integers go in fastest; other numbers are read exactly, through their
    text. `accepting`, `adversary` and `chance` are numbers of states, or a flag for each state.
    """
    import numpy

    arrays = (sources, targets, weights, accepting, adversary, chance)
    if any(isinstance(each, numpy.ma.MaskedArray) and numpy.ma.getmaskarray(each).any() for each in arrays):
        raise InputError("an array has masked entries; fill them in, or leave their edges out")

    def numbers(array: Any, name: str) -> Any:
        array = numpy.atleast_1d(list(array) if isinstance(array, Set) and name in sets else array)
        if array.ndim != 1 or (array.size > 0 and array.dtype.kind not in "iu"):
            raise InputError(f"{name} is a flat array of whole numbers")
        return numpy.ascontiguousarray(array, dtype=numpy.int64)

    sets = {"accepting": accepting, "adversary": adversary, "chance": chance}
    ends = [numbers(sources, "sources"), numbers(targets, "targets")]
    masks = {name: numpy.asarray(given) for name, given in sets.items() if numpy.asarray(given).dtype == bool}
    marked = [numbers(numpy.flatnonzero(masks[name]) if name in masks else given, name) for name, given in sets.items()]
    if states is None:
        states = max(initial + 1, *(int(each.max(initial=0)) + 1 for each in ends + marked), *map(len, masks.values()))
    if any(mask.shape != (states,) for mask in masks.values()):
        raise InputError(f"an array of flags has one for each of the {states} states")

    table = _table_of(weights)
    table = table[:, None] if table.ndim == 1 else table
    if table.ndim != 2 or len(table) != len(ends[0]):
        raise InputError("weights has a row for each edge")
    width = table.shape[1]
    names = list(variables or (["x"] if width == 1 else (f"x{i}" for i in range(width))))
    is_whole = table.dtype.kind in "iu" and numpy.can_cast(table.dtype, numpy.int64)
    whole = numpy.ascontiguousarray(table, dtype=numpy.int64) if is_whole else numpy.zeros(table.shape, numpy.int64)
    model = Model(_native.from_arrays(names, states, initial, [*marked, *ends, whole.reshape(-1)]), "<arrays>")
    if is_whole:
        return model
    builder = Builder(names)
    members = [set(each.tolist()) for each in marked]
    for state in range(states):
        goal, hostile, random = (state in each for each in members)
        builder.state(state, initial=state == initial, accepting=goal, adversary=hostile, chance=random)
    for source, target, row in zip(ends[0].tolist(), ends[1].tolist(), table):
        _add_weighted(builder, source, target, row[0] if width == 1 else list(row))
    return builder.build()
