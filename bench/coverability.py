"""Runs a table of coverability questions, beside any peers, and prints the results for each suite.

The table is tab-separated with the columns set, file, options and answer (yes, no, refused or open). Each row is
`ergon cover FILE OPTIONS`, run in the file's folder, and that folder's name is its suite.
"""

import argparse
import csv
import re
import shlex
import tempfile
from dataclasses import dataclass
from pathlib import Path

from cactus import write_cactus
from measure import ERGON, Run, print_table, run


@dataclass(frozen=True)
class Question:
    path: Path
    options: list[str]
    answer: str
    published: float | None  # The table's own `best` column.

    @property
    def suite(self) -> str:
        return self.path.parent.name


@dataclass(frozen=True)
class Result:
    verdict: str  # yes, no, refused, unknown, or skipped if the tool has no input for the question.
    seconds: float = 0
    peak_bytes: int = 0
    cpu_seconds: float = 0

    @property
    def solved(self) -> bool:
        return self.verdict in ("yes", "no", "refused")


def read_questions(table: Path, chosen_set: str | None, pattern: str) -> list[Question]:
    with open(table, encoding="utf-8") as rows:
        return [
            Question(
                table.resolve().parent / row["file"],
                shlex.split(row["options"]),
                row["answer"],
                None if row.get("best", "-") in ("", "-") else float(row["best"]),
            )
            for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE)
            if chosen_set in (None, row["set"]) and re.search(pattern, f"{row['file']} {row['options']}")
        ]


def result_of(verdict: str, measured: Run, memory: int) -> Result:
    within_limits = measured.code is not None and measured.peak_bytes <= memory << 20
    return Result(verdict if within_limits else "unknown", measured.seconds, measured.peak_bytes, measured.cpu_seconds)


def ask_ergon(question: Question, arguments: argparse.Namespace) -> Result:
    command = [ERGON, "cover", question.path.name, *question.options, "--json", *shlex.split(arguments.options)]
    measured = run(command, arguments.limit, question.path.parent)
    return result_of("refused" if measured.code == 2 else measured.answer.get("verdict", "unknown"), measured, arguments.memory)


def with_target(question: Question, folder: Path) -> Path:
    """A .spec file for tools that have no --target."""
    if not question.options or question.path.suffix != ".spec":
        return question.path
    head, _, tail = question.path.read_text().partition("\ntarget")
    _, keyword, invariants = tail.partition("\ninvariants")
    copy = folder / question.path.name
    copy.write_text(head + "\ntarget\n" + "\n".join(question.options[1::2]) + "\n" + keyword + invariants)
    return copy


def ask_peer(question: Question, peer: list[str], arguments: argparse.Namespace) -> Result:
    _, template, says_yes, says_no = peer
    with tempfile.TemporaryDirectory() as folder:
        files = {"file": with_target(question, Path(folder))}
        files |= {suffix: question.path.with_suffix("." + suffix) for suffix in ("tts", "prop")}
        if not all(path.exists() for name, path in files.items() if "{" + name + "}" in template):
            return Result("skipped")
        measured = run([word.format(**files) for word in shlex.split(template)], arguments.limit, Path(folder))
    verdict = "yes" if re.search(says_yes, measured.output) else "no" if re.search(says_no, measured.output) else "unknown"
    return result_of(verdict, measured, arguments.memory)


def summary(questions: list[Question], results: list[Result]) -> list[object]:
    tried = [(question, result) for question, result in zip(questions, results) if result.verdict != "skipped"]
    solved = [(question, result) for question, result in tried if result.solved]
    return [
        f"{len(solved)} of {len(tried)}",
        sum(question.answer not in ("open", result.verdict) for question, result in solved),
        f"{sum(result.seconds for _, result in solved):.2f}",
        max((result.peak_bytes for _, result in solved), default=0) >> 20,
    ]


def report(questions: list[Question], results: dict[str, list[Result]]) -> None:
    rows = []
    for suite in [*dict.fromkeys(question.suite for question in questions), "all"]:
        chosen = [i for i, question in enumerate(questions) if suite in (question.suite, "all")]
        for tool, each in results.items():
            if any(each[i].verdict != "skipped" for i in chosen):
                rows.append([suite, tool, *summary([questions[i] for i in chosen], [each[i] for i in chosen])])
    print_table(["Suite", "Tool", "Answered", "Wrong", "Seconds for these", "Peak MiB"], rows)

    ours, *peers = results.values()
    measured = [min((peer[i].seconds for peer in peers if peer[i].solved), default=None) for i in range(len(ours))]
    for name, times in (("the table's best times", [q.published for q in questions]), ("the best peer of this run", measured)):
        pairs = [(result.seconds, time) for result, time in zip(ours, times) if time is not None]
        if pairs:
            mine, theirs = (sum(column) for column in zip(*pairs))
            print(f"\nAgainst {name}, on {len(pairs)} questions: {mine:.2f} s to {theirs:.2f} s, a ratio of {theirs / mine:.1f}.")


def plot(questions: list[Question], results: dict[str, list[Result]], arguments: argparse.Namespace) -> None:
    if arguments.plot:
        times = {tool: [result.seconds for result in each if result.solved] for tool, each in results.items()}
        write_cactus(arguments.plot, times, len(questions), arguments.limit)


def parser_for_table(description: str, limit: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("table", type=Path)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the rows whose file and options match")
    parser.add_argument("--limit", type=float, default=limit, metavar="SECONDS")
    parser.add_argument("--memory", type=int, default=2048, metavar="MIB")
    parser.add_argument("--options", default="", help="more options for ergon")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="write a cactus plot")
    parser.add_argument("--each", type=float, metavar="SECONDS", help="list the questions that take longer than this")
    return parser


def main() -> None:
    parser = parser_for_table(__doc__, 10)
    parser.add_argument("--set", help="only the rows of this set")
    parser.add_argument(
        "--peer",
        nargs=4,
        action="append",
        default=[],
        metavar=("NAME", "COMMAND", "YES", "NO"),
        help="a command with {file}, or {tts} and {prop} for the files beside it, and patterns for its two verdicts",
    )
    arguments = parser.parse_args()
    questions = read_questions(arguments.table, arguments.set, arguments.only)
    results: dict[str, list[Result]] = {name: [] for name in ["ergon", *(peer[0] for peer in arguments.peer)]}
    wrong = False
    for question in questions:
        ours = ask_ergon(question, arguments)
        results["ergon"].append(ours)
        for peer in arguments.peer:
            results[peer[0]].append(ask_peer(question, peer, arguments))
        differs = ours.solved and question.answer != ours.verdict
        wrong |= differs and question.answer != "open"
        if differs or (arguments.each is not None and ours.seconds > arguments.each):
            name = f"{question.suite}/{question.path.name} {shlex.join(question.options)}"
            print(f"{name}: {ours.verdict} (listed: {question.answer}) in {ours.seconds:.2f} s", flush=True)
    report(questions, results)
    plot(questions, results, arguments)
    raise SystemExit(wrong)


if __name__ == "__main__":
    main()
