"""verify proves just what it prints, and holds it against the question that the caller states."""

import json

from harness import CASES, CliTest

CAR = CASES / "car.ea"
MUTEX = CASES / "dialects" / "mutex.spec"
HOA = 'HOA: v1\nStart: 0\nAP: 1 "a"\nAcceptance: 1 Inf(0)\n--BODY--\nState: 0\n[0] 0 <-1> {0}\n[0] 0 <1>\n--END--\n'


class Verify(CliTest):
    def certify(self, *arguments):
        self.said = self.ergon(*arguments, "--certificate", "c.json").stdout
        return json.loads((self.folder / "c.json").read_text())

    def verify(self, model, *options, code=0, certificate=None):
        if certificate:
            self.write("c.json", json.dumps(certificate))
        return self.ergon("verify", model, "c.json", *options, code=code)

    def test_it_uses_the_words_of_the_solving_command(self):
        hoa = self.write("m.hoa", HOA)
        for command, model, *options in (
            ("ltl", hoa, "--forall", "G a"),
            ("ltl", hoa, "--forall", "F !a", "--energy", 3),
            ("ltl", CAR, "--forall", "GF W", "--energy", 11, "--capacity", 20),
            ("game", self.write("m.pg", "parity 1;\n0 1 0 0;\n")),
            ("buchi", CAR, "--least-capacity"),
            ("cover", MUTEX),
        ):
            with self.subTest(options):
                self.certify(command, model, *options)
                self.assertTrue(self.verify(model).stdout.endswith(". " + self.said.splitlines(True)[0]))

    def test_the_question_is_printed_whole_and_escaped(self):
        target = "critical>=2 /* \x1b[2K\u202e' */\n" + " " * 200 + "OR idle>=1"
        self.certify("cover", MUTEX, "--target", target)
        printed = self.verify(MUTEX).stdout
        self.assertIn("\\u001b[2K\\u202e\\' */\\n", printed)
        self.assertIn("OR idle>=1'", printed)
        self.assertEqual(printed.count("\n"), 1)

    def test_a_stored_question_is_read_as_a_command_line(self):
        certificate = self.certify("buchi", CAR, "--energy", 12)
        for options in (
            {"energy": ["12"], "objective": ["reach"]},
            {"energy": ["12"], "exists": ["GF W"]},
            {"energy": ["12", "13"]},
            {"energy": []},
            {"energy": ["12"], "all-states": ["yes"]},
            {"energy": ["12"], "engine": ["graph"]},
        ):
            with self.subTest(options):
                self.assertIn("no certificate", self.verify(CAR, code=2, certificate={**certificate, "options": options}).stderr)
        game = self.write("m.pg", "parity 1;\n0 1 0 0;\n")
        self.assertIn("play for ever", self.verify(game, certificate={**self.certify("game", game), "options": {}}).stdout)
        self.verify(game, "--question", "survive")
        self.verify(game, "--question", "game", code=1)

    def test_the_caller_states_the_question(self):
        self.certify("buchi", CAR, "--energy", 12, "--capacity", 20)
        for same in (["--energy", "24/2", "--capacity", "20.0", "--accepting", "W", "--question", "buchi"], ["--expect", "yes"]):
            self.verify(CAR, *same)
        for other in (
            ["--energy", 12],
            ["--energy", 11, "--capacity", 20],
            ["--energy", 12, "--capacity", 20, "--from", "R"],
            ["--energy", 12, "--capacity", 20, "--question", "reach"],
            ["--energy", 12, "--capacity", 20, "--all-states"],
            ["--target", "W>=1"],
            ["--expect", "no"],
        ):
            with self.subTest(other):
                self.verify(CAR, *other, code=1)
        self.verify(CAR, "--energy", "twelve", code=2)

    def test_formulas_and_targets_are_compared_by_meaning(self):
        self.certify("ltl", CAR, "--exists", "GF W")
        self.verify(CAR, "--exists", "[]<>(W)")
        for other in (["--exists", "GF R"], ["--forall", "!GF W"], ["--least"]):
            self.verify(CAR, *other, code=1)
        self.certify("cover", MUTEX, "--target", "critical>=2", "--target", "lock>=2")
        self.verify(MUTEX, "--target", "EF (lock > 1 OR critical > 1)")
        for other in (["--target", "critical>=2"], ["--question", "cover"], ["--energy", 1]):
            self.verify(MUTEX, *other, code=1)

    def test_proofs_are_matched_by_what_they_are_about(self):
        strict = CASES / "dialects" / "strict.tck"
        certificate = json.loads((CASES / "dialects" / "bound_of_an_estimate.json").read_text())
        for proof, about in zip(certificate["proofs"], ("corners", "optimistic")):
            proof["about"] = about
        certificate["proofs"].reverse()
        self.verify(strict, certificate=certificate)
        del certificate["proofs"][0]
        self.assertIn("'optimistic'", self.verify(strict, code=1, certificate=certificate).stdout)
