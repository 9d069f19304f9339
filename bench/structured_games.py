"""Structured survival games beside Oink: whole-process seconds, and whether both name the same winner of every state."""

import argparse
import shlex
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import ERGON, best, print_table, run


@dataclass(frozen=True)
class Result:
    game: Path
    states: int
    ours: float
    theirs: float

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours


def our_winners(game: Path, ergon: Path) -> dict[str, bool]:
    """Whether A wins, for each state."""
    states = run([ergon, "game", game, "--all-states", "--json"]).answer["states"]
    return {name: least != "never" for name, least in states.items()}


def read_solution(solution: Path) -> dict[str, bool]:
    """After a header, each line is `vertex winner;` or `vertex winner successor;`, and winner 0 is A."""
    lines = (line.rstrip(";").split() for line in solution.read_text().splitlines()[1:])
    return {words[0]: words[1] == "0" for words in lines}


def measure(game: Path, arguments: argparse.Namespace) -> Result:
    """The timed runs print no winners, since the two programs print such different things."""
    oink = [*shlex.split(arguments.oink), "--no", "--fvi-alt", game]
    ours = best([arguments.ergon, "game", game, "--json"], arguments.repeats, arguments.limit)
    theirs = best(oink, arguments.repeats, arguments.limit)
    if ours.code is None or theirs.code is None:
        raise SystemExit(f"{'Ergon' if ours.code is None else 'Oink'} needs over {arguments.limit:g} s for {game}")
    with tempfile.TemporaryDirectory() as folder:
        solution = Path(folder) / "solution"
        best([*oink, solution], 1)
        winners = read_solution(solution)
    if winners != our_winners(game, arguments.ergon):
        raise SystemExit(f"the winners differ on {game}")
    return Result(game, len(winners), ours.seconds, theirs.seconds)


def summary(name: str, results: list[Result]) -> list[object]:
    ours, theirs = sum(each.ours for each in results), sum(each.theirs for each in results)
    states, worst = max(each.states for each in results), min(each.ratio for each in results)
    return [name, len(results), f"{states:,}", f"{ours:.3f}", f"{theirs:.3f}", f"{theirs / ours:.1f}", f"{worst:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="energy games as FAMILY/NAME.pg, with vertices numbered from 0")
    parser.add_argument("--oink", required=True, help="the command of Oink, built for energy games")
    parser.add_argument("--ergon", type=Path, default=ERGON)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=float, default=60, metavar="SECONDS")
    parser.add_argument("--each", action="store_true", help="a row for each game instead of each family")
    arguments = parser.parse_args()
    results = [measure(game, arguments) for game in sorted(arguments.folder.rglob("*.pg"))]
    if not results:
        raise SystemExit(f"no .pg file in {arguments.folder}")
    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(result.game.stem if arguments.each else result.game.parent.name, []).append(result)
    rows = [summary(name, group) for name, group in [*groups.items(), ("Total", results)]]
    print_table(["Family", "Games", "Most states", "Ergon", "Oink", "Ratio", "Worst ratio"], rows)
    print(f"\nThe worst ratio is on {min(results, key=lambda each: each.ratio).game.name}.")
    print(f"The winners of all {sum(each.states for each in results):,} states agree.")


if __name__ == "__main__":
    main()
