"""Timed models with several clocks: the cubesat, a year of minutes as a profile, and tasks with windows."""

import argparse
import math
import random
import re
import tempfile
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from fractions import Fraction
from pathlib import Path

from measure import ERGON, ROOT, Run, best, print_table, run

YEAR = 525_600


def minutes(count: int) -> Iterator[str]:
    """A solar panel through the seasons, under passing clouds, as a logger saves it."""
    rng = random.Random(1)
    start, clear = datetime(2025, 6, 21), 1.0
    yield "timestamp,rate\n"
    for minute in range(count):
        clear = min(1.0, max(0.2, clear + rng.uniform(-0.02, 0.02)))
        season = 1 + 0.6 * math.cos(2 * math.pi * minute / YEAR)
        sun = max(0.0, math.sin(2 * math.pi * (minute % 1440 - 360) / 1440)) * season * clear * 40
        yield f"{(start + timedelta(minutes=minute)).isoformat()},{sun:.2f}\n"


def daily(earliest: int, latest: int, growth: str = "0") -> str:
    """A node that uploads for half an hour each day, beginning between two times of day."""
    return f"""system:node
clock:1:day
clock:1:u
event:tau
event:upload
process:Battery
location:Battery:on{{initial::rate:-3:growth:{growth}}}
process:Radio
location:Radio:before{{initial::invariant:day<={latest}}}
location:Radio:on{{rate:-20:invariant:u<=30}}
location:Radio:after{{invariant:day<=1440}}
edge:Radio:before:on:tau{{provided:day>={earliest}:do:u=0:weight:-5}}
edge:Radio:on:after:upload{{provided:u==30}}
edge:Radio:after:before:tau{{provided:day==1440:do:day=0}}
"""


def orbit(windows: list[tuple[int, int, int, int]]) -> str:
    """An orbit of 60 minutes, 24 of them in the dark. Each task has an earliest and a latest start, a length and a load."""
    load = sum(length * power + 1 for _, _, length, power in windows)
    lines = ["system:orbit", "clock:1:t", f"clock:{len(windows)}:c", "event:tau", "event:dawn", "process:Sky"]
    lines += [
        f"location:Sky:sun{{initial::accepting::rate:{load // 36 + 2}:invariant:t<=36}}",
        "location:Sky:dark{rate:-1:invariant:t<=60}",
        "edge:Sky:sun:dark:tau{provided:t==36}",
        "edge:Sky:dark:sun:dawn{provided:t==60:do:t=0}",
    ]
    for i, (earliest, latest, length, power) in enumerate(windows):
        lines += [
            f"process:T{i}",
            f"location:T{i}:before{{initial::invariant:t<={latest}}}",
            f"location:T{i}:on{{rate:-{power}:invariant:c[{i}]<={length}}}",
            f"location:T{i}:after",
            f"edge:T{i}:before:on:tau{{provided:t>={earliest}:do:c[{i}]=0:weight:-1}}",
            f"edge:T{i}:on:after:tau{{provided:c[{i}]=={length}}}",
            f"edge:T{i}:after:before:dawn",
        ]
    return "\n".join([*lines, "sync:Sky@dawn:" + ":".join(f"T{i}@dawn" for i in range(len(windows)))]) + "\n"


def scattered(count: int) -> str:
    rng = random.Random(1)
    starts = [(rng.randint(0, 44), rng.randint(4, 10), rng.randint(2, 6), rng.randint(2, 9)) for _ in range(count)]
    return orbit([(start, start + slack, length, power) for start, slack, length, power in starts])


def alike(count: int) -> str:
    return orbit([(30, 40, 4, 5)] * count)


def gap(answer: Run) -> float | None:
    """How much smaller the battery might be, as a share. Nothing if no size was found."""
    if "least_capacity" in answer.answer:
        return 0
    low, high = map(Fraction, answer.answer.get("least_capacity_range", ["0", "0"]))
    return float(1 - low / high) if high else None


def row(name: str, model: Path, *question: object) -> list[object]:
    command = [ERGON, question[0], model, *question[1:], "--least-capacity", "--json"]
    solving = best(command)
    certificate = model.with_suffix(".json")
    proving = best([*command, "--certificate", certificate], 1)
    checking = best([ERGON, "verify", model, certificate, "--json"], 1)
    share = gap(solving)
    seconds = [f"{one.seconds:.2f}" for one in (solving, proving, checking)]
    return [name, f"{share:.2%}" if share else "exact", seconds[0], solving.peak_bytes >> 20, *seconds[1:]]


def largest(name: str, family: Callable[[int], str], model: Path, limit: float, *options: str) -> list[object]:
    found: list[object] = [name, 0, "", "", ""]
    for count in (*range(1, 16), *range(20, 201, 10)):
        model.write_text(family(count))
        answer = run([ERGON, "buchi", model, "--least-capacity", "--precision", "0.01", "--json", *options], limit)
        share = gap(answer)
        if share is None or share > 0.01:
            break
        states = f"{answer.answer['stats']['states']:,}"
        found = [name, count, f"{share:.2%}" if share else "exact", f"{answer.seconds:.2f}", states]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, help="seconds for a model with tasks")
    limit = parser.parse_args().limit
    with tempfile.TemporaryDirectory() as folder:
        model, profile = Path(folder) / "model.tck", Path(folder) / "sun.csv"
        rows = []
        cubesat = (ROOT / "examples" / "cubesat.tck").read_text()
        scaled = re.sub(r"(<=|==|weight:-)(\d+)", lambda found: found[1] + found[2] + "000", cubesat)
        for name, text in (("The cubesat", cubesat), ("Its constants times 1,000", scaled)):
            model.write_text(text)
            rows.append(row(name, model, "ltl", "--exists", "GF photo & GF beacon"))
        upload = ("ltl", "--exists", "GF upload", "--profile", profile, "--time-unit", "min")
        for name, count, text in (
            ("A year of minutes, with a task at a fixed time of day", YEAR, daily(1200, 1200)),
            ("Ten years", 10 * YEAR, daily(1200, 1200)),
            ("A year, with a window of 12 hours for the task", YEAR, daily(600, 1320)),
            ("A year, with a fixed time and self-discharge", YEAR, daily(1200, 1200, "-0.000001")),
        ):
            model.write_text(text)
            with profile.open("w") as table:
                table.writelines(minutes(count))
            rows.append(row(name, model, *upload))
        print_table(["Least capacity of", "Gap", "Seconds", "Peak MiB", "With a certificate", "`verify`"], rows)
        print()
        rows = [
            largest("Each with a window and a length of its own", scattered, model, limit),
            largest("All alike", alike, model, limit),
            largest("All alike, with `--time-step 2`", alike, model, limit, "--time-step", "2"),
        ]
        print_table(["Tasks", "Most", "Gap", "Seconds", "States"], rows)


if __name__ == "__main__":
    main()
