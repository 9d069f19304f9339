"""The families on which Bellman-Ford wastes work, also shuffled and shifted by a potential: against reading."""

import argparse
import random
import tempfile
from pathlib import Path

from measure import ERGON, best, print_table

QUESTIONS = {"level": "buchi", "hub": "reach"}
VARIANTS = {"level": ["plain", "shuffled"], "hub": ["plain", "shuffled", "shifted", "shuffled and shifted"]}
HIGHEST_POTENTIAL = 10**6
LIMIT = 60


def disguise(plain: Path, variant: str, path: Path) -> None:
    """Shuffling renames the states and reorders the lines. Shifting keeps the sum of every cycle."""
    rng = random.Random(1)
    lines = [line.split() for line in plain.read_text().splitlines() if not line.startswith("#")]
    edges = [words for words in lines if words[0] != "state"]
    states = list(dict.fromkeys(name for words in edges for name in (words[0], words[2])))
    name = dict(zip(states, rng.sample(states, len(states)) if "shuffled" in variant else states))
    height = {state: rng.randrange(HIGHEST_POTENTIAL) if "shifted" in variant else 0 for state in states}
    if "shuffled" in variant:
        rng.shuffle(edges)
    with path.open("w") as out:
        for _, state, *attributes in (words for words in lines if words[0] == "state" and len(words) > 2):
            print("state", name[state], *attributes, file=out)
        for source, _, target, *update in edges:
            weight = (int(update[1]) if update else 0) + height[target] - height[source]
            out.write(f"{name[source]} -> {name[target]} : {weight:+d}\n")


def ratios(program: Path, model: Path, question: str) -> list[str]:
    """Whole runs. The given energy is just too little, so that the search cannot stop early."""
    reading = best([program, "info", model]).seconds
    least = best([program, question, model, "--json"], limit=LIMIT)
    if least.code is None:
        return [f"{reading:.2f}", f"over {LIMIT / reading:.0f}", "-", "-", "-"]
    short = max(0, int(least.answer["least"].lstrip(">=")) - 1)
    options: list[list[object]] = [["--energy", short], ["--all-states"], ["--witness"]]
    runs = [least, *(best([program, question, model, *more], limit=LIMIT) for more in options)]
    return [f"{reading:.2f}", *(f"{'over ' if run.code is None else ''}{run.seconds / reading:.1f}" for run in runs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--states", type=int, nargs="+", default=[10**5, 10**6])
    parser.add_argument("--program", type=Path, default=ERGON, help="another build to measure on the same models")
    arguments = parser.parse_args()
    rows: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        plain, model = Path(folder, "plain.ea"), Path(folder, "model.ea")
        for family, question in QUESTIONS.items():
            for states in arguments.states:
                best([ERGON, "generate", family, "--states", states, "-o", plain], repeats=1)
                for variant in VARIANTS[family]:
                    disguise(plain, variant, model)
                    rows.append([family, variant, f"{states:,}", *ratios(arguments.program, model, question)])
    against_reading = ["Least / reading", "Given / reading", "All states / reading", "Witness / reading"]
    print_table(["Family", "Variant", "States", "Reading, seconds", *against_reading], rows)


if __name__ == "__main__":
    main()
