"""Satellites with n work modules, each of which has to transmit for ever, and the same with all constants scaled."""

import argparse
import re
import tempfile
from pathlib import Path

from measure import ERGON, Run, best, print_table

SCALE = 10**6


def solve(model: Path, scale: int) -> Run:
    formula = " & ".join(f"GF {event}" for event in re.findall(r"^event:(tr\d*)\s*$", model.read_text(), re.M))
    amounts = ["--energy", 350 * scale, "--capacity", 650 * scale]
    return best([ERGON, "ltl", model, "--exists", formula, *amounts, "--json"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path, help="TChecker files whose transmit events are tr1, tr2, ...")
    rows = []
    for model in parser.parse_args().models:
        with tempfile.TemporaryDirectory() as folder:
            scaled = Path(folder) / model.name
            scaled.write_text(re.sub(r"([<>]=)(\d+)", lambda bound: bound[1] + str(int(bound[2]) * SCALE), model.read_text()))
            plain, large = solve(model, 1), solve(scaled, SCALE)
        if plain.answer["verdict"] != large.answer["verdict"]:
            raise SystemExit(f"scaling changed the answer on {model}")
        figures = [f"{plain.seconds:.3f}", plain.peak_bytes >> 20, f"{large.seconds / plain.seconds:.2f}"]
        rows.append([model.stem, plain.answer["verdict"], f"{plain.answer['stats']['states']:,}", *figures])
    print_table(["Model", "Answer", "States", "Seconds", "Peak MiB", "Constants times 10⁶ / plain"], rows)


if __name__ == "__main__":
    main()
