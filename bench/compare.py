"""This build beside another ergon, in turns, on a spread of the benchmarks. Fails if any answer is wrong or differs."""

import argparse
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from coverability import read_questions
from measure import ERGON, Run, print_table, run

ANSWER_KEYS = ("verdict", "least", "least_capacity")
CERTIFICATE = "{certificate}"  # Stands for a file of each program's own.
SHORTEST = 0.02  # Seconds. Below this, the ratio of one question is mostly noise.
GRID = (
    "energy x y\nstate a initial\nstate b adversary\nstate z accepting\n"
    "a -> b : (-1, 0)\na -> b : (0, -1)\nb -> a : (-1, 0)\nb -> a\na -> z : (-10^9, 0)\n"
)


@dataclass(frozen=True)
class Case:
    group: str
    command: str
    model: Path
    options: tuple[str, ...] = ()
    verdict: str | None = None

    def __str__(self) -> str:
        return " ".join([self.command, self.model.name, *self.options])[:70]


def generated_cases(folder: Path, states: int) -> Iterator[Case]:
    def generate(family: str, size: int) -> Path:
        model = folder / f"{family}-{size}.ea"
        run([ERGON, "generate", family, "--states", size, "-o", model])
        return model

    for family in ("random", "potential", "ring", "accepting", "chain", "piecewise"):
        model = generate(family, states)
        yield from (Case("one dimension", command, model) for command in ("reach", "buchi"))
        model = generate(family, states // 4)
        yield Case("certificates", "buchi", model, ("--certificate", CERTIFICATE))
        yield Case("certificates", "verify", model, (CERTIFICATE,))
    for size in (11, 1000, 10_000):
        model = generate("quadratic", size)
        yield from (Case("polynomials", command, model) for command in ("reach", "buchi"))
    for family in ("random", "potential"):
        model = generate(family, states // 2)
        with open(model, "a", encoding="utf-8") as text:
            text.writelines(f"state s{state} adversary\n" for state in range(1, states // 2 - 1, 4))
        yield Case("games", "game", model, ("--objective", "survive"))
    (folder / "grid.ea").write_text(GRID)
    yield Case("games", "game", folder / "grid.ea", ("--energy", "707,707", "--engine", "explore"))


def given_cases(arguments: argparse.Namespace) -> Iterator[Case]:
    for model in arguments.timed:
        formula = " & ".join(f"GF {event}" for event in re.findall(r"^event:(tr\d*)\s*$", model.read_text(), re.M))
        yield Case("timed", "ltl", model.resolve(), ("--exists", formula, "--energy", "350", "--capacity", "650"))
    for number, question in enumerate(read_questions(arguments.nets, None, "") if arguments.nets else []):
        options = tuple(question.options)
        yield Case("nets", "cover", question.path, options, None if question.answer == "open" else question.answer)
        if number % 8 == 0 and question.answer in ("yes", "no"):
            yield Case("certificates", "cover", question.path, (*options, "--certificate", CERTIFICATE), question.answer)
            yield Case("certificates", "verify", question.path, (CERTIFICATE,), question.answer)


def answer_of(measured: Run) -> list[object]:
    return ["refused"] if measured.code == 2 else [*map(measured.answer.get, ANSWER_KEYS), measured.code]


def race(case: Case, folder: Path, arguments: argparse.Namespace) -> tuple[float, float, bool]:
    """The best time of each program, and whether all answers were right and alike."""
    programs = [ERGON, arguments.other.resolve()]
    runs: list[list[Run]] = [[], []]
    for turn in range(arguments.repeats):
        for side in (turn % 2, 1 - turn % 2):
            options = [word.replace(CERTIFICATE, str(folder / f"{side}.json")) for word in case.options]
            runs[side].append(run([programs[side], case.command, case.model, *options, "--json"], 60, case.model.parent))
    first, *others = (answer_of(one) for one in runs[0] + runs[1])
    is_expected = first[-1] == 0 if case.verdict is None else first[0] == case.verdict
    ours, theirs = (min(one.seconds for one in side) for side in runs)
    return ours, theirs, is_expected and all(answer == first for answer in others)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the ergon to compare with")
    parser.add_argument("--nets", type=Path, help="a table of questions, as for the coverability benchmark")
    parser.add_argument("--timed", type=Path, nargs="+", default=[], help="models, as for the timed benchmark")
    parser.add_argument("--states", type=int, default=200_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", default="", metavar="REGEX", help="on the group and the question")
    arguments = parser.parse_args()
    groups: dict[str, list[tuple[float, float, Case]]] = {}
    wrong = []
    with tempfile.TemporaryDirectory() as name:
        for case in (*generated_cases(Path(name), arguments.states), *given_cases(arguments)):
            if not re.search(arguments.only, f"{case.group} {case}"):
                continue
            ours, theirs, is_right = race(case, Path(name), arguments)
            groups.setdefault(case.group, []).append((ours, theirs, case))
            if not is_right:
                wrong.append(f"wrong or different: {case}")
    rows = []
    for group, times in groups.items():
        long_ones = [(ours / theirs, str(case)) for ours, theirs, case in times if max(ours, theirs) >= SHORTEST]
        sums = [f"{sum(each[0] for each in times):.2f}", f"{sum(each[1] for each in times):.2f}"]
        mean = geometric_mean(ours / theirs for ours, theirs, _ in times)
        rows.append([group, len(times), *sums, f"{mean:.2f}", "{:.2f} (`{}`)".format(*max(long_ones)) if long_ones else "-"])
    print_table(["Group", "Questions", "Seconds", "The other's", "Mean ratio", "Worst ratio"], rows)
    if wrong:
        raise SystemExit("\n".join(wrong))


if __name__ == "__main__":
    main()
