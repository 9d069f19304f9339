"""`ergon cover` on each format."""

from harness import ROOT, CliTest

MUTEX = ROOT / "examples" / "mutex.spec"


class Cover(CliTest):
    def test_targets_and_initial_markings(self):
        self.assertEqual(self.answer("cover", MUTEX)["verdict"], "no")
        self.assertEqual(self.answer("cover", MUTEX, "--target", "lock>=2", "--target", "waiting>=9")["verdict"], "yes")
        self.assertEqual(self.answer("cover", MUTEX, "--initial", "idle=2,lock=2", "--engine", "backward")["verdict"], "yes")
        self.refused("did you mean 'lock'?", "cover", MUTEX, "--target", "lcok>=1")
        self.refused("not monotone", "cover", MUTEX, "--target", "lock=0")

    def test_witness_starts_in_the_files_place_order(self):
        witness = self.answer("cover", MUTEX, "--target", "critical>=1", "--witness", "--threads", 1)["witness"]
        self.assertEqual(witness, {"energy": ["1", "0", "0", "1"], "prefix": [{"edge": 0}, {"edge": 1}]})

    def test_target_files_and_standard_input(self):
        threads = (ROOT / "examples" / "threads.tts").read_text()
        target = self.write("t.prop", "1|2,2\n")
        self.assertEqual(self.answer("cover", "-", "--target", target, stdin=threads)["verdict"], "yes")
        self.assertEqual(self.answer("cover", "-", "--target", target, "--initial", "0|0", stdin=threads)["verdict"], "no")
        self.refused("no target", "cover", "-", stdin=threads)

    def test_the_wrong_command_says_which_is_right(self):
        self.refused("ergon cover", "reach", MUTEX)
        self.refused("ergon reach", "cover", ROOT / "examples" / "car.ea")

    def test_info(self):
        facts = self.answer("info", MUTEX)
        self.assertEqual((facts["places"], facts["transitions"], facts["class"]), ("4", "3", "Petri net"))

    def test_a_large_transfer_is_one_step(self):
        net = self.write("n.spec", "vars p q rules true -> p' = p + q, q' = 0; init p = 0, q = 1000000000 target p >= 1000000000")
        self.assertEqual(self.answer("cover", net, "--witness")["witness"]["prefix"], [{"edge": 0}])

    def test_a_target_with_very_many_alternatives_stays_a_formula(self):
        many = ["--target", "idle + waiting + critical + lock >= 500"]
        self.assertEqual(self.answer("cover", MUTEX, *many, "--certificate", "c.json")["verdict"], "yes")
        self.ergon("verify", MUTEX, "c.json", "--target", "lock + idle + waiting + critical > 499")
        self.ergon("verify", MUTEX, "c.json", "--target", "lock + idle + waiting + critical > 500", code=1)
        self.assertIn("idle + waiting + critical + lock ≥ 500", self.ergon("draw", MUTEX, *many).stdout)
        self.refused("more than 200000 alternatives", "convert", MUTEX, *many, "--to", "spec")

    def test_a_sum_is_the_same_question_as_its_alternatives(self):
        self.ergon("cover", MUTEX, "--target", "critical + lock >= 2", "--certificate", "c.json", "--expect", "no")
        self.ergon("verify", MUTEX, "c.json", "--target", "lock>=2|critical>=2", "--target", "lock>=1,critical>=1")
        self.ergon("verify", MUTEX, "c.json", "--target", "lock>=2|critical>=2", code=1)
        text = self.ergon("convert", MUTEX, "--target", "critical + lock >= 2", "--to", "spec").stdout
        self.assertIn("target\n  lock >= 2\n  critical >= 1, lock >= 1\n  critical >= 2\n", text)

    def test_a_formula_about_all_markings_has_its_own_truth(self):
        for formula, verdict in [("AG critical <= 1", "yes"), ("IMPOSSIBLE waiting > 1", "no"), ("NOT EF lock > 1", "yes")]:
            answer = self.answer("cover", MUTEX, "--target", self.write("a.formula", formula), "--witness", "--certificate", "c.json")
            self.assertEqual((answer["verdict"], "witness" in answer), (verdict, verdict == "no"))
            self.ergon("verify", MUTEX, "c.json", "--target", formula, "--expect", verdict)
        self.ergon("verify", MUTEX, "c.json", "--target", "EF lock > 1", code=1)
        self.refused("several targets", "cover", MUTEX, "--target", "lock>=2", "--target", "AG lock < 2")
        self.refused("all markings", "convert", MUTEX, "--target", "AG lock < 2", "--to", "spec")
        self.refused("all markings", "draw", MUTEX, "--target", "AG lock < 2")
