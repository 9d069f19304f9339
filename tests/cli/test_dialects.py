"""The rows of cases/dialects/expected.tsv: other tools' files, and certificates that say more than they prove."""

import csv
import json
import shlex
import subprocess

from harness import CASES, ERGON, CliTest

DIALECTS = CASES / "dialects"


def holds(outcome, result):
    kind, _, text = outcome.partition(":")
    return {
        "yes": result.returncode == 0 and result.stdout.startswith("Yes"),
        "no": result.returncode == 0 and result.stdout.startswith("No"),
        "refused": result.returncode == 2,
        "rejected": result.returncode == 1,
        "warns": result.returncode == 0 and "warning:" in result.stderr,
        "says": result.returncode == 0 and text in result.stdout,
        "omits": result.returncode == 0 and text not in result.stdout,
    }[kind]


class Dialects(CliTest):
    def test_each_row(self):
        with open(DIALECTS / "expected.tsv", encoding="utf-8") as table:
            rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["arguments"]):
                command = [ERGON, *shlex.split(row["arguments"])]
                result = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=DIALECTS, check=False)
                self.assertTrue(any(holds(each, result) for each in row["right"].split("|")), result)

    def test_an_estimate_gives_no_figure_in_json_either(self):
        self.assertNotIn("least", self.answer("verify", "strict.tck", "bound_of_an_estimate.json", cwd=DIALECTS))

    def test_a_refusal_names_the_true_cause(self):
        uppaal = self.write("m.xml", "<?xml version='1.0'?><nta><template/></nta>")
        for command in ("reach", "cover", "info"):
            self.refused("UPPAAL", command, uppaal)
        self.refused("outside", "reach", DIALECTS / "index_out_of_range.tck")
        self.refused("outside", "crosscheck", DIALECTS / "index_out_of_range.tck")
        self.refused("IMPOSSIBLE", "cover", DIALECTS / "step.lola", "--target", "INVARIANT b > 0")

    def test_a_formula_file_needs_its_quantifier(self):
        for text in ("a > 0", "0 < a", "(a) > 0"):
            self.refused("initial marking", "cover", DIALECTS / "step.lola", "--target", self.write("t.formula", text))
        answer = self.answer("cover", DIALECTS / "step.lola", "--target", self.write("t.formula", "{ c } EF b > 0"))
        self.assertEqual(answer["verdict"], "yes")

    def test_json_has_errors_and_warnings(self):
        result = self.ergon("reach", self.write("m.ea", "a -> "), "--json", code=2)
        self.assertEqual(json.loads(result.stdout), {"model": str(self.folder / "m.ea"), "error": result.stderr[:-1]})
        for command in ("reach", "info"):
            answer = self.answer(command, self.write("m.ea", "state a initial\na -> a"), "-q")
            self.assertIn("no state is accepting", answer["warnings"][0])
        answer = self.answer("cover", DIALECTS / "name_is_other_id.pnml", "--target", "p2>=1")
        self.assertEqual(len(answer["warnings"]), 1)
