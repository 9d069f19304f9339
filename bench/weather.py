"""Games with a capacity and chance: a street map beside FiMDP, the same with large constants, and a generated grid."""

import argparse
import csv
import gzip
import importlib
import random
import re
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from measure import ERGON, best, print_table

CAPACITY = 40
QUESTIONS: dict[str, list[object]] = {
    "Survival": ["--objective", "survive", "--capacity", CAPACITY, "--all-states"],
    "Recurring goal": ["--objective", "buchi", "--capacity", CAPACITY, "--all-states"],
    "Least capacity": ["--objective", "buchi", "--least-capacity"],
}


class Peer:
    """A consumption MDP in FiMDP's own form, with a charger `s -> t : inf` as a reload state and chance as an action."""

    def __init__(self, checkout: Path, text: str) -> None:
        sys.path.insert(0, str(checkout))
        self.fimdp: Any = importlib.import_module("fimdp")
        self.search: Any = importlib.import_module("fimdp.mincap_solvers")
        attributes = dict(re.findall(r"^state (\S+) ?(.*)", text, re.M))
        edges: dict[str, list[tuple[str, str]]] = {}
        for source, target, effect in re.findall(r"^(\S+) -> (\S+)(?: : (\S+))?$", text, re.M):
            edges.setdefault(source, []).append((target, effect))
        charged = {name: out[0][0] for name, out in edges.items() if out[0][1] == "inf"}
        inner = {*charged.values(), *(name for name, words in attributes.items() if "chance" in words)}
        self.mdp = self.fimdp.ConsMDP()
        self.ids = {name: self.mdp.new_state(name in charged) for name in edges if name not in inner}
        for name, state in self.ids.items():
            for number, (target, effect) in enumerate(edges[charged.get(name, name)]):
                outcomes = [self.ids[each] for each, _ in edges[target]] if target in inner else [self.ids[target]]
                # Halves, quarters and so on add up to 1 exactly.
                odds = {each: 0.5 ** min(i + 1, len(outcomes) - 1) for i, each in enumerate(outcomes)}
                self.mdp.add_action(state, odds, str(number), -int(effect or 0))
        self.start = next(self.ids[name] for name, words in attributes.items() if "initial" in words)
        self.targets = [self.ids[name] for name, words in attributes.items() if "accepting" in words]

    def solve(self, question: str) -> object:
        """The start's least energy, or the least capacity."""
        if question == "Least capacity":
            return self.search.bin_search(self.mdp, self.start, self.targets)
        objective = self.fimdp.objectives.SAFE if question == "Survival" else self.fimdp.objectives.BUCHI
        return self.fimdp.energy_solvers.BasicES(self.mdp, CAPACITY, self.targets).get_min_levels(objective)[self.start]


def timed(work: Callable[[], object]) -> tuple[float, object]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def solving(model: Path, options: list[object]) -> tuple[float, dict[str, Any]]:
    """Without the process's start and the reading, by the program's own clock."""
    answers = [best([ERGON, "game", model, *options, "--json"], 1).answer for _ in range(7)]
    return min(float(each["stats"]["seconds"]) - float(each["stats"]["reading_seconds"]) for each in answers), answers[0]


def check_table(model: Path, table: Path, folder: Path) -> None:
    with gzip.open(table, "rt") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    for column in list(rows[0])[1:]:
        objective, capacity = column.split()
        question = ["--objective", objective, "--capacity", capacity, "--all-states", "--json"]
        best([ERGON, "game", model, *question, "--certificate", folder / "c.json"], 1)
        proved = best([ERGON, "verify", model, folder / "c.json", *question], 1).answer["states"]
        if any(proved[row["state"]] != row[column] for row in rows):
            raise SystemExit(f"the column '{column}' differs")
    print(f"All {len(rows):,} states have their listed values in {len(rows[0]) - 1} columns, with certificates.\n")


def streets(model: Path, checkout: Path | None, folder: Path) -> None:
    text = gzip.decompress(model.read_bytes()).decode()
    scaled = folder / "scaled.ea"
    scaled.write_text(re.sub(r"(: -\d+)$", r"\g<1>000000", text, flags=re.M))
    peer = Peer(checkout, text) if checkout else None
    rows = []
    for name, options in QUESTIONS.items():
        ours, answer = solving(model, options)
        large, _ = solving(scaled, [word * 10**6 if isinstance(word, int) else word for word in options])
        whole = best([ERGON, "game", model, *options, "--json"], 7).seconds
        row = [name, f"{1000 * ours:.1f}", f"{1000 * whole:.0f}", f"{large / ours:.1f}", "-", "-"]
        if peer:
            theirs, value = min(timed(partial(peer.solve, name)) for _ in range(1 if name == "Least capacity" else 3))
            if answer.get("least_capacity", answer["least"]) != f">={value}":
                raise SystemExit(f"{name}: FiMDP says {value}")
            row[4:] = [f"{1000 * theirs:,.0f}", f"{theirs / ours:.0f}"]
        rows.append(row)
    print_table(["Question", "Solving, ms", "Whole run, ms", "Constants times 10⁶", "FiMDP's solver, ms", "Ratio"], rows)


def grid(side: int, has_drift: bool) -> str:
    """Crossings on a torus, each with a dear road and a cheap way of two outcomes. With a drift these are east and south."""
    rng = random.Random(1)
    lines = ["state c0_0 initial"]
    for x in range(side):
        for y in range(side):
            here = f"c{x}_{y}"
            if rng.random() < 0.001:
                lines.append(f"state {here} accepting")
            if rng.random() < 0.15:
                lines.append(f"{here} -> {here} : inf")
            near = [f"c{(x + dx) % side}_{(y + dy) % side}" for dx, dy in ((1, 0), (0, 1), (-1, 0), (0, -1))]
            lines += [f"state w{x}_{y} chance", f"{here} -> w{x}_{y}", f"{here} -> {rng.choice(near)} : {-rng.randint(5, 12)}"]
            lines += [f"w{x}_{y} -> {target} : {-rng.randint(1, 6)}" for target in (near[:2] if has_drift else rng.sample(near, 2))]
    return "\n".join(lines) + "\n"


def grids(folder: Path) -> None:
    model, rows = folder / "grid.ea", []
    for name, has_drift in (("Any wind", False), ("A drift", True)):
        model.write_text(grid(708, has_drift))
        reading = best([ERGON, "info", model])
        for objective in ("survive", "buchi", "reach"):
            run = best([ERGON, "game", model, "--objective", objective, "--capacity", 200, "--json"], 2)
            rows.append([name, objective, run.answer["least"], f"{run.seconds:.2f}", f"{run.seconds / reading.seconds:.1f}"])
    print_table(["Grid", "Objective", "Least energy", "Seconds", "Times reading"], rows)
def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--streets", type=Path, help="a consumption MDP as .ea.gz")
    parser.add_argument("--expected", type=Path, help="its table of least energies, as .tsv.gz")
    parser.add_argument("--fimdp", type=Path, help="a checkout of FiMDP")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.expected:
            check_table(arguments.streets, arguments.expected, Path(folder))
        if arguments.streets:
            streets(arguments.streets, arguments.fimdp, Path(folder))
            print()
        grids(Path(folder))


if __name__ == "__main__":
    main()
