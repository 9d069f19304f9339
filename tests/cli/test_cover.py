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
