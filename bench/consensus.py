"""Answers the property files of the Model Checking Contest, and compares with its consensus.

The table is tab-separated with the columns instance, property and answer (TRUE, FALSE, a bound, or ? for none). Beside
it, each instance has a folder with model.pnml.gz and a file such as UpperBounds.xml.gz for each examination.
"""

import argparse
import csv
import json
import re
import shlex
import tempfile
from collections import Counter
from pathlib import Path

from contest import unpack
from measure import ERGON, Run, print_table, run

WHOLE_NET = {"OneSafe": ["bound"], "QuasiLiveness": ["cover", "--all-transitions"]}
EXAMINATIONS = ["UpperBounds", "ReachabilityCardinality", "ReachabilityFireability", *WHOLE_NET]
COLUMNS = ["Properties", "With a consensus", "Of these answered", "Contradicted", "Answered without one", "Not monotone"]
NOT_MONOTONE = "not monotone"


def answers_in(measured: Run, examination: str) -> dict[str, str]:
    """By property, as the contest spells them, from what `cover`, `bound` or `verify` printed. Open ones are left out."""
    answers = {}
    # The last line of a run that was killed may be cut short.
    for whole in map(json.loads, measured.output.split("\n")[:-1]):
        if examination == "OneSafe" and "safe" in whole:
            answers[examination] = str(whole["safe"]).upper()
        if examination == "QuasiLiveness" and (whole.get("dead") or whole.get("verdict") == "yes"):
            answers[examination] = "FALSE" if whole["dead"] else "TRUE"
        for each in whole.get("properties", [whole] if "property" in whole else []):
            if each["verdict"] != "unknown":
                answers[each["property"]] = each.get("bound", "TRUE" if each["verdict"] == "yes" else "FALSE")
            elif NOT_MONOTONE in each["reason"]:
                answers[each["property"]] = NOT_MONOTONE
    return answers


def count(tally: Counter[str], name: str, listed: str, found: str | None) -> None:
    tally["Properties"] += 1
    tally["With a consensus"] += listed != "?"
    tally["Not monotone"] += found == NOT_MONOTONE
    if found is None:
        print(f"{name}: unknown (listed: {listed})", flush=True)
    elif found != NOT_MONOTONE:
        tally["Answered without one" if listed == "?" else "Of these answered"] += 1
        if listed not in ("?", found):
            tally["Contradicted"] += 1
            print(f"{name}: {found} CONTRADICTS {listed}", flush=True)


def examine(net: Path, source: Path, examination: str, listed: dict[str, str], arguments: argparse.Namespace) -> Counter[str]:
    certificate = net.with_name("certificate.json")
    certificate.unlink(missing_ok=True)
    command, *question = WHOLE_NET.get(examination, ["cover", "--properties", str(source / f"{examination}.xml.gz")])
    options = ["--json", "--timeout", arguments.limit, "--memory", arguments.memory, *shlex.split(arguments.options)]
    options += ["--certificate", certificate] if arguments.verify else []
    measured = run([ERGON, command, net, *question, *options], (arguments.limit + 5) * (len(listed) + 1))
    if measured.code not in (0, 3):
        print(f"{source.name} {examination}: exit code {measured.code}", flush=True)
    found = answers_in(measured, examination)
    tally = Counter({"milliseconds": round(1000 * measured.seconds)})
    for name, answer in listed.items():
        count(tally, f"{source.name} {name.removeprefix(source.name + '-')}", answer, found.get(name))
    answered = {name: answer for name, answer in found.items() if answer != NOT_MONOTONE}
    if arguments.verify and answered:
        checked = run([ERGON, "verify", net, certificate, "--json"])
        is_proved = checked.code == 0 and answered.items() <= answers_in(checked, examination).items()
        tally["verified" if is_proved else "unverified"] += 1
        if not is_proved:
            print(f"{source.name} {examination}: NOT VERIFIED: {checked.output[:300]}", flush=True)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the instances that match")
    parser.add_argument("--examination", action="append", choices=EXAMINATIONS, help="only these")
    parser.add_argument("--limit", type=float, default=5, metavar="SECONDS", help="for each property")
    parser.add_argument("--memory", type=int, default=2048, metavar="MIB")
    parser.add_argument("--options", default="", help="more options for ergon")
    parser.add_argument("--verify", action="store_true", help="also write the certificates, and check them")
    arguments = parser.parse_args()
    tallies: dict[str, Counter[str]] = {name: Counter() for name in arguments.examination or EXAMINATIONS}
    listed: dict[tuple[str, str], dict[str, str]] = {}
    with open(arguments.table, encoding="utf-8") as rows:
        for row in csv.DictReader(rows, delimiter="\t"):
            for examination in tallies:
                if examination in row["property"] and re.search(arguments.only, row["instance"]):
                    listed.setdefault((row["instance"], examination), {})[row["property"]] = row["answer"]
    with tempfile.TemporaryDirectory() as folder:
        for (instance, examination), answers in sorted(listed.items()):
            source = arguments.table.resolve().parent / instance
            if examination in WHOLE_NET or (source / f"{examination}.xml.gz").exists():
                net = unpack(source / "model.pnml.gz", Path(folder) / "nets")
                tallies[examination] += examine(net, source, examination, answers, arguments)
    table = []
    for examination, tally in tallies.items():
        share = f"{100 * tally['Of these answered'] / max(1, tally['With a consensus']):.1f}%"
        table.append([examination, *(tally[column] for column in COLUMNS), share, f"{tally['milliseconds'] / 1000:.1f}"])
    print_table(["Examination", *COLUMNS, "Share answered", "Seconds"], table)
    total = sum(tallies.values(), Counter[str]())
    if arguments.verify:
        print(f"\n{total['verified']} of {total['verified'] + total['unverified']} certificates prove all their answers.")
    raise SystemExit(total["Contradicted"] + total["unverified"] > 0)


if __name__ == "__main__":
    main()
