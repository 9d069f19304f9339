"""Times the Python package: a question on a small loaded model, a large model from arrays beside its file, and Ctrl-C."""

import argparse
import os
import signal
import statistics
import tempfile
import threading
import time
import timeit
from collections.abc import Callable
from pathlib import Path

import ergon
import numpy
from measure import ROOT, print_table


def best_seconds(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def microseconds(work: Callable[[], object]) -> str:
    times = timeit.repeat(work, timer=time.perf_counter, number=1, repeat=5000)
    return f"{1e6 * statistics.median(times):.0f}"


def seconds_to_interrupt(work: Callable[[], object]) -> str:
    delay = 0.5
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A job in the background starts with it ignored.
    start = time.perf_counter()
    timer = threading.Timer(delay, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    try:
        work()
    except KeyboardInterrupt:
        return f"{time.perf_counter() - start - delay:.2f}"
    timer.cancel()
    return "ended before"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=3_000_000)
    edges = parser.parse_args().edges
    car = ergon.load(ROOT / "examples/car.ea")
    questions: dict[str, Callable[[], object]] = {
        "`car.buchi().least`": lambda: car.buchi().least,
        "`car.buchi(energy=12).verdict`": lambda: car.buchi(energy=12).verdict,
        "`car.buchi(capacity=20).least`": lambda: car.buchi(capacity=20).least,
        "`car.buchi(timeout=1).least`": lambda: car.buchi(timeout=1).least,
    }
    print_table(["Question", "Median µs"], [[name, microseconds(ask)] for name, ask in questions.items()])

    random = numpy.random.default_rng(1)
    sources, targets = numpy.arange(edges) // 3, random.integers(edges // 3, size=edges)
    weights = random.integers(-1000, 1000, size=edges)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "large.ea"
        path.write_text(ergon.from_arrays(sources, targets, weights, accepting=[1]).convert("ea"))
        from_file = best_seconds(lambda: ergon.load(path))
    from_arrays = best_seconds(lambda: ergon.from_arrays(sources, targets, weights, accepting=[1]))
    print()
    row = [f"{edges:,}", f"{from_arrays:.2f}", f"{from_file:.2f}", f"{from_file / from_arrays:.1f}"]
    print_table(["Edges", "Seconds from arrays", "From the file", "Ratio"], [row])

    cubesat, dense = ergon.load(ROOT / "examples/cubesat.tck"), ergon.generate("random", states=2000, edges=8000)
    large = ergon.generate("piecewise", states=300_000)
    long_work: dict[str, Callable[[], object]] = {
        "The cubesat, with a certificate": lambda: cubesat.ltl(exists="GF photo", least_capacity=True, certificate=True),
        "A closure of 2,000 states": dense.closure,
        "A piecewise model of 300,000 states": large.buchi,
    }
    print()
    print_table(["Work", "Seconds from Ctrl-C"], [[name, seconds_to_interrupt(work)] for name, work in long_work.items()])


if __name__ == "__main__":
    main()
