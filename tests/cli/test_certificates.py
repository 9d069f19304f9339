"""--certificate and verify, as a user meets them."""

import json
import random
import shlex
import subprocess

from harness import CASES, ERGON, ROOT, TESTS, CliTest, expected_rows

EXAMPLES = ROOT / "examples"


class Certificates(CliTest):
    def certify(self, command, model, *options, cwd=None):
        path = self.folder / "c.json"
        answer = self.answer(command, model, *options, "--certificate", path, cwd=cwd)
        verified = self.answer("verify", model, path, cwd=cwd)
        for key in ("verdict", "least", "least_capacity", "frontier", "states"):
            self.assertEqual(verified.get(key), answer.get(key), key)
        return path

    def test_every_expected_answer_verifies(self):
        for row in expected_rows():
            with self.subTest(row["arguments"]):
                self.certify(*shlex.split(row["arguments"]), cwd=TESTS)

    def test_other_kinds_of_question(self):
        self.certify("cover", EXAMPLES / "mutex.spec")
        self.certify("cover", EXAMPLES / "mutex.spec", "--initial", "idle>=1,lock=2")
        self.certify("game", EXAMPLES / "solar.ea", "--objective", "survive", "--all-states")
        self.certify("buchi", CASES / "car.ea", "--least-capacity")
        path = self.certify("ltl", EXAMPLES / "rover.tck", "--exists", "GF send", "--least-capacity")
        self.assertIn("trusting the reduction", self.ergon("verify", EXAMPLES / "rover.tck", path).stdout)

    def test_a_bound_that_is_left_out_is_not_proved(self):
        model = self.write(
            "m.tck",
            "system:s\nclock:1:c\nevent:go\nprocess:P\nlocation:P:a{initial::rate:-10}\nlocation:P:b{}\n"
            "edge:P:a:b:go{provided:c>1:do:c=0}\n",
        )
        certificate = json.loads(self.certify("reach", model, "--accepting", "b").read_text())
        del certificate["brackets"][0]["limit"]
        self.assertEqual(self.answer("verify", model, self.write("c.json", json.dumps(certificate)))["least_range"], ["10", "11"])
        certificate["brackets"][0]["low"] = ">=11"
        self.ergon("verify", model, self.write("c.json", json.dumps(certificate)), code=1)

    def test_a_target_file_is_stored_and_never_opened(self):
        target = self.write("t.prop", "1|2,2")
        path = self.certify("cover", EXAMPLES / "threads.tts", "--target", target)
        certificate = json.loads(path.read_text())
        self.assertEqual(certificate["options"]["target"][0].strip(), "1|2,2")
        certificate["options"]["target"] = [str(target)]
        self.ergon("verify", EXAMPLES / "threads.tts", self.write("c.json", json.dumps(certificate)), code=2)

    def test_it_survives_reformatting_but_not_a_change(self):
        path = self.certify("buchi", CASES / "car.ea")
        model = "state R\nstate W accepting initial\nW->R:-12\nR->W:2*x+12 if x<2|14+x\nR->R:inf"
        self.ergon("verify", self.write("m.ea", model), path)
        self.ergon("verify", self.write("m.ea", model.replace("-12", "-13")), path, code=1)
        self.ergon("verify", self.write("m.ea", model.replace("-12", "-11")), path, code=1)

    def test_the_stored_certificate_of_version_1_opens(self):
        self.assertEqual(self.answer("verify", EXAMPLES / "car.ea", EXAMPLES / "car.certificate.json")["least"], ">=12")

    def test_without_evidence_the_old_file_stays(self):
        edges = "".join(f"s{i} -> s{i + 1} : x^7 + x\n" for i in range(4))
        model = self.write("m.ea", f"state s0 initial\nstate z accepting\n{edges}s4 -> z : -3")
        path = self.write("c.json", "old")
        self.assertIn("no certificate", self.ergon("reach", model, "--energy", 0, "--certificate", path, code=3).stderr)
        self.assertEqual(path.read_text(), "old")
        self.refused("names the input", "buchi", model, "--certificate", model)

    def test_buchi_with_several_variables(self):
        model = self.write("m.ea", "energy x y\nstate a initial accepting\na -> a : (1, -2)\na -> a : (-2, 1)")
        shuttle = EXAMPLES / "shuttle.ea"
        for command, path, *options in (
            ("buchi", model),
            ("buchi", model, "--energy", "10^9,10^9"),
            ("buchi", shuttle, "--all-states", "--capacity", "inf,2"),
            ("buchi", CASES / "cd_to_dat.ea", "--energy", "0,?,0,?,0,?,0,?,0,?"),
            ("ltl", shuttle, "--exists", "GF a & GF b", "--energy", "?,3", "--capacity", "5,5"),
        ):
            with self.subTest(path.name, options=options):
                self.certify(command, path, *options)

    def test_damaged_files(self):
        chooser = random.Random(1)
        for command, model in (("buchi", CASES / "three_states.ea"), ("cover", EXAMPLES / "mutex.spec")):
            text = self.certify(command, model).read_text()
            self.refused("no certificate", "verify", model, self.write("d.json", text[: len(text) // 2]))
            self.refused("no certificate", "verify", model, self.write("d.json", "[" * 100_000 + "]" * 100_000))
            for _ in range(40):
                at = chooser.randrange(len(text))
                edited = self.write("d.json", text[:at] + chooser.choice(["", "9", "-", '"', "[]"]) + text[at + 1 :])
                result = subprocess.run([ERGON, "verify", model, edited], capture_output=True, check=False)
                self.assertIn(result.returncode, (0, 1, 2), edited.read_text())
