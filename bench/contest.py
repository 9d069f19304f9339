"""Runs a table of questions on nets of the Model Checking Contest, with verifypn beside Ergon.

The table is as for coverability.py. Each row has a PNML file, in a folder named for its instance, and one
--target 'EF (...)'. Both tools get the same unpacked net, and verifypn gets the formula as the contest's XML.
"""

import argparse
import dataclasses
import gzip
import re
import shutil
import tempfile
from pathlib import Path
from xml.sax.saxutils import escape

from coverability import Question, Result, ask_ergon, parser_for_table, plot, read_questions, result_of, summary
from measure import print_table, run

VERIFYPN_OPTIONS = ["-n", "-x", "1", "-q", "1", "-l", "1", "-d", "1"]


def unpack(path: Path, folder: Path) -> Path:
    """Keeps one net at a time in the folder, since the rows of a net stand together."""
    if path.suffix != ".gz":
        return path
    copy = folder / path.parent.name / path.stem
    if not copy.exists():
        shutil.rmtree(folder, ignore_errors=True)
        copy.parent.mkdir(parents=True)
        with gzip.open(path) as packed, open(copy, "wb") as plain:
            shutil.copyfileobj(packed, plain)
    return copy


def element(name: str, *parts: str) -> str:
    return f"<{name}>{''.join(parts)}</{name}>"


def as_xml(formula: str) -> str:
    """For EF of AND, OR, brackets, FIREABLE(t) and `p + q >= n`. As in the contest, a list of transitions is one atom."""
    words = re.findall(r"[()]|[^\s()]+", formula)[::-1]

    def accept(word: str) -> bool:
        return words[-1:] == [word] and bool(words.pop())

    def expect(word: str) -> None:
        if not accept(word):
            raise SystemExit(f"expected {word} in {formula}")

    def atom() -> str:
        if accept("("):
            inner = disjunction()
            expect(")")
            return inner
        if accept("FIREABLE"):
            expect("(")
            transition = element("transition", escape(words.pop()))
            expect(")")
            return element("is-fireable", transition)
        places = [words.pop()]
        while accept("+"):
            places.append(words.pop())
        expect(">=")
        count = element("tokens-count", *(element("place", escape(place)) for place in places))
        return element("integer-le", element("integer-constant", str(int(words.pop()))), count)

    def conjunction() -> str:
        parts = [atom()]
        while accept("AND"):
            parts.append(atom())
        return element("conjunction", *parts) if parts[1:] else parts[0]

    def disjunction() -> str:
        parts = [conjunction()]
        while accept("OR"):
            parts.append(conjunction())
        if all(part.startswith("<is-fireable>") for part in parts):
            return "".join(parts).replace("</is-fireable><is-fireable>", "")
        return element("disjunction", *parts) if parts[1:] else parts[0]

    expect("EF")
    query = element("formula", element("exists-path", element("finally", atom())))
    if words:
        raise SystemExit(f"expected the end in {formula}")
    return element("property-set", element("property", element("id", "question"), query))


def ask_verifypn(question: Question, folder: Path, arguments: argparse.Namespace) -> Result:
    _, formula = question.options
    query = folder / "question.xml"
    query.write_text(as_xml(formula), encoding="utf-8")
    measured = run([arguments.verifypn.resolve(), *VERIFYPN_OPTIONS, question.path, query], arguments.limit, folder)
    found = re.search(r"^(?:FORMULA question (TRUE|FALSE)|Query is (satisfied|NOT satisfied))", measured.output, re.M)
    verdict = "unknown" if not found else "yes" if (found[1] or found[2]) in ("TRUE", "satisfied") else "no"
    return result_of(verdict, measured, arguments.memory)


def report(questions: list[Question], results: dict[str, list[Result]]) -> None:
    rows = [[tool, *summary(questions, each)] for tool, each in results.items()]
    print_table(["Tool", "Answered", "Wrong", "Seconds for these", "Peak MiB"], rows)
    common = [i for i, result in enumerate(results.get("verifypn", [])) if result.solved]
    if not common:
        return
    print(f"\nOn the {len(common)} questions that verifypn answers, where a miss counts with the time that it took:\n")
    totals = {
        tool: (sum(each[i].seconds for i in common), sum(each[i].cpu_seconds for i in common))
        for tool, each in results.items()
    }
    rows = [[tool, f"{wall:.2f}", f"{cpu:.2f}"] for tool, (wall, cpu) in totals.items()]
    rows.append(["ratio", *(f"{ours / theirs:.2f}" for ours, theirs in zip(totals["ergon"], totals["verifypn"]))])
    print_table(["Tool", "Wall seconds", "CPU seconds"], rows)


def main() -> None:
    parser = parser_for_table(__doc__, 5)
    parser.add_argument("--verifypn", type=Path, metavar="PROGRAM", help="run it beside ergon")
    parser.add_argument("--log", type=Path, metavar="FILE.tsv", help="write each run's verdict and times")
    arguments = parser.parse_args()
    questions = read_questions(arguments.table, None, arguments.only)
    results: dict[str, list[Result]] = {}
    log = ["instance\tformula\tlisted\ttool\tverdict\tseconds\tcpu_seconds\n"]
    wrong = False
    with tempfile.TemporaryDirectory() as folder:
        for packed in questions:
            question = dataclasses.replace(packed, path=unpack(packed.path, Path(folder) / "nets"))
            found = {"ergon": ask_ergon(question, arguments)}
            if arguments.verifypn:
                found["verifypn"] = ask_verifypn(question, Path(folder), arguments)
            for tool, result in found.items():
                results.setdefault(tool, []).append(result)
                row = [question.suite, question.options[-1], question.answer, tool, result.verdict]
                log.append("\t".join([*row, f"{result.seconds:.4f}", f"{result.cpu_seconds:.4f}\n"]))
            ours = found["ergon"]
            wrong |= ours.solved and question.answer not in ("open", ours.verdict)
            if ours.verdict != question.answer or (arguments.each is not None and ours.seconds > arguments.each):
                each = ", ".join(f"{tool} {result.verdict} in {result.seconds:.2f} s" for tool, result in found.items())
                print(f"{question.suite} {question.options[-1][:60]}: {each} (listed: {question.answer})", flush=True)
    if arguments.log:
        arguments.log.write_text("".join(log), encoding="utf-8")
    report(questions, results)
    plot(questions, results, arguments)
    raise SystemExit(wrong)


if __name__ == "__main__":
    main()
