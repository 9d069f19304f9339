"""The one-dimensional solver on every generated family: against reading, its own smaller self, Boost and matrices."""

import argparse
import tempfile
from pathlib import Path

from measure import BUILD, ERGON, best, print_table

INTEGER_FAMILIES = ["random", "potential", "ring", "accepting"]
AFFINE_FAMILIES = ["chain", "piecewise"]
MATRIX_STATES = 100
BOOST_LIMIT = 10


def generate(folder: Path, family: str, states: int) -> Path:
    path = folder / f"{family}-{states}.ea"
    if not path.exists():
        best([ERGON, "generate", family, "--states", states, "-o", path], repeats=1)
    return path


def solving_seconds(model: Path, question: str, *options: str) -> float:
    """Without the process's start and the reading, by the program's own clock."""
    runs = [best([ERGON, question, model, "--json", *options], 1).answer["stats"] for _ in range(3)]
    return min(float(stats["seconds"]) - float(stats["reading_seconds"]) for stats in runs)


def against_boost(folder: Path, family: str, states: int) -> dict[str, str]:
    """At the largest size, in steps of ten, that Boost finishes."""
    while states >= 10:
        model = generate(folder, family, states)
        boost = best([BUILD / "bench" / "boost_bellman_ford", model], limit=BOOST_LIMIT)
        if boost.code == 0:
            seconds = float(boost.output.split()[0])
            return {q: f"{seconds / solving_seconds(model, q):.1f} at {states:,}" for q in ("reach", "buchi")}
        states //= 10
    return {}


def rows_of(folder: Path, family: str, states: int) -> list[list[object]]:
    model, tenth = generate(folder, family, states), generate(folder, family, states // 10)
    tiny = generate(folder, family, MATRIX_STATES)
    words, reading = best(["wc", "-w", model]), best([ERGON, "info", model])
    boost = against_boost(folder, family, states) if family in INTEGER_FAMILIES else {}
    rows: list[list[object]] = []
    for question in ("reach", "buchi"):
        least = best([ERGON, question, model, "--json"])
        bound = least.answer["least"].lstrip(">=").replace("never", "1000000000")
        given = best([ERGON, question, model, "--energy", bound])
        matrix = solving_seconds(tiny, question, "--engine", "matrix") / solving_seconds(tiny, question)
        rows.append(
            [
                family,
                question,
                f"{least.seconds:.2f}",
                f"{reading.seconds / words.seconds:.1f}",
                f"{least.seconds / reading.seconds:.1f}",
                f"{given.seconds / reading.seconds:.1f}",
                f"{least.seconds / best([ERGON, question, tenth]).seconds:.1f}",
                max(least.peak_bytes, given.peak_bytes) // (3 * states),
                boost.get(question, "-"),
                f"{matrix:,.0f}",
            ]
        )
    model.unlink()
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--states", type=int, default=10**6)
    parser.add_argument("--families", nargs="+", default=INTEGER_FAMILIES + AFFINE_FAMILIES)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        rows = [row for family in arguments.families for row in rows_of(Path(folder), family, arguments.states)]
    header = ["Family", "Question", "Seconds", "Reading / wc", "Least / reading", "Given / reading", "Growth"]
    print_table([*header, "Bytes an edge", "Boost / ours", "Matrix / ours"], rows)


if __name__ == "__main__":
    main()
