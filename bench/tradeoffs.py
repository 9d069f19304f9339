"""Frontiers beside a plain multi-objective Dijkstra: trips on a road file, and grids with two and three costs."""

import argparse
import gzip
import random
import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import BUILD, ERGON, best, print_table

DIJKSTRA = BUILD / "bench" / "pareto_dijkstra"
TRIPS = 20


@dataclass(frozen=True)
class Race:
    """The size of a frontier, and the seconds of solving without reading."""

    points: int
    ergon: float
    dijkstra: float


def race(model: Path, trip: tuple[str, ...] = (), repeats: int = 3) -> Race:
    question = ["--from", trip[0], "--accepting", trip[1]] if trip else []
    answers = [best([ERGON, "reach", model, *question, "--least", "--json"], 1).answer for _ in range(repeats)]
    outputs = [best([DIJKSTRA, model, *trip], 1).output.splitlines() for _ in range(repeats)]
    frontier = [line.split() for line in outputs[0][1:]]
    if answers[0]["frontier"] != frontier:
        raise SystemExit(f"the frontiers differ on {model.name} {' '.join(trip)}")
    solving = min(answer["stats"]["seconds"] - answer["stats"]["reading_seconds"] for answer in answers)
    return Race(len(frontier), solving, min(float(lines[0]) for lines in outputs))


def row(name: str, races: list[Race]) -> list[object]:
    ergon = statistics.geometric_mean(one.ergon for one in races)
    dijkstra = statistics.geometric_mean(one.dijkstra for one in races)
    points = statistics.median_low(one.points for one in races)
    return [name, points, f"{ergon:.3f}", f"{dijkstra:.3f}", f"{dijkstra / ergon:.1f}"]


def grid(side: int, costs: int, blocks: int) -> str:
    """Two-way streets, and a trip of so many blocks down and across. Each cost is a street's length, within 20%."""
    rng = random.Random(1)
    lines = ["energy " + " ".join("xyz"[:costs]), f"state {blocks * (side + 1)} initial", "state 0 accepting"]
    for here in range(side * side):
        for there in ([here + 1] if (here + 1) % side else []) + ([here + side] if here + side < side * side else []):
            length = rng.uniform(50, 500)
            label = ", ".join(str(-round(length * rng.uniform(0.8, 1.2))) for _ in range(costs))
            lines += [f"{here} -> {there} : ({label})", f"{there} -> {here} : ({label})"]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("roads", type=Path, help="an .ea or .ea.gz file with a time and a charge")
    roads: Path = parser.parse_args().roads
    text = gzip.decompress(roads.read_bytes()).decode() if roads.suffix == ".gz" else roads.read_text()
    states = sorted(set(re.findall(r"^(\S+) ->", text, re.M)))
    rng = random.Random(1)
    trips = [race(roads, tuple(rng.sample(states, 2))) for _ in range(TRIPS)]
    rows = [row(f"Roads, {TRIPS} random trips", trips), row("Roads, the file's own trip", [race(roads)])]
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "grid.ea"
        for side, costs, blocks in ((500, 2, 250), (100, 3, 99)):
            model.write_text(grid(side, costs, blocks))
            rows.append(row(f"A grid of {side * side:,} states, {costs} costs", [race(model, repeats=1)]))
        print_table(["Model", "Points", "Ergon, seconds", "Dijkstra, seconds", "Times faster"], rows)
        certificate = Path(folder) / "trip.json"
        runs = {
            "`reach`": best([ERGON, "reach", roads, "--json"]),
            "With a certificate": best([ERGON, "reach", roads, "--json", "--certificate", certificate], 1),
            "`verify`": best([ERGON, "verify", roads, certificate, "--json"], 1),
        }
    print()
    print_table(
        ["The file's own trip, as a whole run", "Seconds", "MiB"],
        [[name, f"{run.seconds:.2f}", run.peak_bytes >> 20] for name, run in runs.items()],
    )


if __name__ == "__main__":
    main()
