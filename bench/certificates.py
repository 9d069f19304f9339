"""What certificates cost: on a table of coverability questions, if one is given, and on generated automata."""

import argparse
import os
import tempfile
from pathlib import Path
from statistics import geometric_mean

from coverability import read_questions
from measure import ERGON, best, print_table, run


def ratios(command: str, model: Path, options: list[str], certificate: Path) -> tuple[float, float]:
    solving = best([ERGON, command, model, *options]).seconds
    writing = best([ERGON, command, model, *options, "--certificate", certificate]).seconds
    return writing / solving, best([ERGON, "verify", model, certificate]).seconds / solving


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", type=Path, help="questions, as for the coverability benchmark")
    parser.add_argument("--states", type=int, default=100_000)
    arguments = parser.parse_args()
    groups: dict[str, list[tuple[float, float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        certificate, model = Path(folder) / "c.json", Path(folder) / "m.ea"
        for question in read_questions(arguments.table, None, "") if arguments.table else []:
            os.chdir(question.path.parent)
            if question.answer != "refused":
                groups.setdefault("nets", []).append(ratios("cover", question.path, question.options, certificate))
        for family in ("random", "potential", "ring", "accepting", "chain", "piecewise"):
            run([ERGON, "generate", family, "--states", arguments.states, "-o", model])
            groups.setdefault("automata", []).extend(ratios(command, model, [], certificate) for command in ("reach", "buchi"))
    groups["all"] = [pair for pairs in groups.values() for pair in pairs]
    rows = [
        [name, len(pairs), *(f"{geometric_mean(column):.2f} (worst {max(column):.1f})" for column in zip(*pairs))]
        for name, pairs in groups.items()
    ]
    print_table(["Models", "Questions", "With a certificate / solving", "Checking / solving"], rows)


if __name__ == "__main__":
    main()
