"""Flat functions beside reading the same file: a leaky random graph, and a year of hours with self-discharge."""

import math
import random
import tempfile
from pathlib import Path

from measure import ERGON, best, print_table

HOURS = 8760


def year(hours: int, accepting_every: int) -> str:
    """Each hour keeps 0.999 of the charge, adds the sun of that hour and season, and pays a load."""
    rng = random.Random(1)
    lines = ["state h0 initial"] + [f"state h{hour} accepting" for hour in range(0, hours, accepting_every)]
    for hour in range(hours):
        season = 1 + 0.6 * math.cos(2 * math.pi * hour / hours)
        sun = max(0.0, math.sin(2 * math.pi * (hour % 24 - 6) / 24)) * season * rng.uniform(40, 160)
        lines.append(f"h{hour} -> h{(hour + 1) % hours} : 0.999x {round(sun - rng.uniform(12, 18)):+d}")
    return "\n".join(lines) + "\n"


def row(name: str, model: Path, *question: object) -> list[object]:
    reading = best([ERGON, "info", model], 5)
    solving = best([ERGON, question[0], model, *question[1:], "--json"])
    certificate = model.with_suffix(".json")
    proving = best([ERGON, question[0], model, *question[1:], "--json", "--certificate", certificate], 1)
    checking = best([ERGON, "verify", model, certificate, "--json"], 1)
    seconds = [f"{run.seconds:.2f}" for run in (solving, proving, checking)]
    return [name, seconds[0], f"{solving.seconds / reading.seconds:.0f}", *seconds[1:]]


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.ea"
        for states in (10**4, 10**5, 10**6):
            best([ERGON, "generate", "leaky", "--states", states, "-o", model], 1)
            rows.append(row(f"`leaky`, {states:,} states: `buchi --all-states`", model, "buchi", "--all-states"))
        for name, every in (("one hour accepts", HOURS), ("every hour accepts", 1)):
            model.write_text(year(HOURS, every))
            rows.append(row(f"A year, {name}: `buchi --least-capacity`", model, "buchi", "--least-capacity"))
    print_table(["Model and question", "Seconds", "Times reading", "With a certificate", "`verify`"], rows)


if __name__ == "__main__":
    main()
