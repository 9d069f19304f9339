"""Survival games beside Oink, the explorer's memory and growth, and the one-dimensional solver beside Z3's Horn engine."""

import argparse
import shlex
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import ERGON, Run, best, print_table, run

RANDOM_GAMES = [(20_000, 2), (20_000, 10), (2_000, 400), (200_000, 2), (1_000_000, 2)]
OINK_SOLVERS = ["--qd", "--fvi", "--fvi-alt"]


def ladder(bits: int) -> str:
    """A can circle at a loss of 1 a round or pay 2^i to go on, so plain value iteration counts up to 2^bits."""
    rungs = [f"{3 * i} -1 0 {3 * i + 1},{3 * i + 2};\n{3 * i + 1} 0 1 {3 * i};\n{3 * i + 2} -{2**i} 1 {3 * i + 3};\n" for i in range(bits)]
    return f"parity {3 * bits + 1};\n" + "".join(rungs) + f"{3 * bits} 1 0 {3 * bits};\n"


def seconds(measured: Run, limit: float) -> str:
    return f"over {limit:g}" if measured.code is None else f"{measured.seconds:.3f}"


def survival_row(name: str, game: Path, arguments: argparse.Namespace) -> list[object]:
    ours = best([ERGON, "game", game, "--json"], 5)
    row: list[object] = [name, ours.answer["stats"]["winning_states"], f"{ours.seconds:.3f}"]
    if not arguments.oink:
        return [*row, "-", "-"]
    limit: float = arguments.limit
    fastest = None
    for solver in OINK_SOLVERS:
        theirs = best([*shlex.split(arguments.oink), "--no", solver, game], limit=limit)
        if theirs.code is not None:
            limit, fastest = theirs.seconds, solver
    if fastest is None:
        return [*row, f"over {limit:g}", f"over {limit / ours.seconds:.0f}"]
    return [*row, f"{limit:.2f} (`{fastest}`)", f"{limit / ours.seconds:.1f}"]


def survival(folder: Path, arguments: argparse.Namespace) -> None:
    game, rows = folder / "game.pg", []
    for states, degree in RANDOM_GAMES if arguments.generator else []:
        game.write_text(run([arguments.generator.resolve(), states, degree, 1, "pg"]).output)
        rows.append(survival_row(f"{states:,} states, degree {degree}", game, arguments))
    print_table(["Game", "States that A wins", "Ergon", "Oink's best", "Ratio"], rows)
    print()
    rows = []
    for bits in (16, 20, 24, 60):
        game.write_text(ladder(bits))
        plain = best([ERGON, "game", game, "--engine", "iteration"], limit=5)
        rows.append([bits, f"{best([ERGON, 'game', game]).seconds:.3f}", seconds(plain, 5)])
    print_table(["Ladder of bits", "Default", "Plain value iteration"], rows)


def explorer(folder: Path) -> None:
    """A game on a grid that A loses, so every configuration is stored and examined."""
    model, rows = folder / "grid.ea", []
    model.write_text(
        "energy x y\nstate a initial\nstate b adversary\nstate z accepting\n"
        "a -> b : (-1, 0)\na -> b : (0, -1)\nb -> a : (-1, 0)\nb -> a\na -> z : (-10^9, 0)\n"
    )
    earlier = 0.0
    for side in (707, 2236):
        measured = best([ERGON, "game", model, "--energy", f"{side},{side}", "--engine", "explore", "--json"])
        count = measured.answer["stats"]["configurations"]
        growth = f"{measured.seconds / earlier:.1f}" if earlier else "-"
        rows.append([f"{count:,}", f"{measured.seconds:.2f}", growth, measured.peak_bytes // count])
        earlier = measured.seconds
    print_table(["Configurations", "Seconds", "Growth", "Bytes each, whole process"], rows)
    capped = run([ERGON, "game", model, "--energy", "10^6,10^6", "--engine", "explore", "--memory", 200])
    print(f"\nWith --memory 200 on an endless one: exit code {capped.code}, peak {capped.peak_bytes >> 20} MiB.")


def horn(folder: Path) -> None:
    model, script, rows = folder / "model.ea", folder / "horn.smt2", []
    for family in ("random", "potential", "chain"):
        for states in (10, 100, 1000):
            run([ERGON, "generate", family, "--states", states, "-o", model])
            energy = run([ERGON, "reach", model, "--json"]).answer["least"].lstrip(">=")
            run([ERGON, "smt", model, "--horn", "--energy", energy, "-o", script])
            ours, theirs = best([ERGON, "reach", model, "--energy", energy, "--json"]), best(["z3", script], 1, 10)
            if theirs.output.strip() == {"yes": "sat", "no": "unsat"}[ours.answer["verdict"]]:
                raise SystemExit(f"Z3 disagrees on {family} with {states} states")
            rows.append([family, states, f"{ours.seconds:.3f}", seconds(theirs, 10)])
    print_table(["Family", "States", "Ergon", "Z3's Horn engine"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--generator", type=Path, help="a program that prints a random game for STATES DEGREE SEED pg")
    parser.add_argument("--oink", help="the command of Oink, built for energy games")
    parser.add_argument("--limit", type=float, default=30, metavar="SECONDS")
    parser.add_argument("--parts", nargs="+", default=["survival", "explorer", "horn"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        parts: dict[str, Callable[[], None]] = {"survival": lambda: survival(folder, arguments), "explorer": lambda: explorer(folder), "horn": lambda: horn(folder)}
        for part in arguments.parts:
            parts[part]()
            print()


if __name__ == "__main__":
    main()
