"""Capacities, LTL, HOA and timed models on the command line."""

from harness import CASES, ROOT, CliTest

CAR = CASES / "car.ea"
WEIGHTED = 'HOA: v1\nStart: 0\nAP: 1 "a"\nAcceptance: 2 Inf(0)&Inf(1)\n--BODY--\nState: 0\n[0] 0 <1>\n[!0] 1 <-7> {0}\nState: 1\n[t] 0 {1}\n--END--\n'


class Systems(CliTest):
    def test_least_capacity(self):
        self.assertEqual(self.answer("buchi", CASES / "capacity_third_pass.ea", "--least-capacity")["least_capacity"], ">=5")
        self.assertEqual(self.answer("buchi", CASES / "three_states.ea", "--least-capacity")["least_capacity"], ">1")
        self.assertEqual(self.answer("buchi", CAR, "--energy", 11, "--least-capacity")["least_capacity"], "never")
        self.refused("one variable", "reach", CASES / "two_counters.ea", "--capacity", 3)

    def test_forall(self):
        refuted = self.answer("ltl", CAR, "--forall", "GF W")
        self.assertEqual((refuted["verdict"], refuted["least_counterexample"]), ("no", ">=12"))
        self.assertEqual({step["edge"] for step in refuted["witness"]["cycle"]}, {2})
        self.assertTrue(self.answer("ltl", CAR, "--forall", "GF W", "--energy", 11)["vacuous"])
        self.assertFalse(self.answer("ltl", CAR, "--forall", "G(W -> X R)", "--energy", 12)["vacuous"])
        self.assertIn("vacuously", self.ergon("ltl", CAR, "--forall", "GF W", "--energy", 11).stdout)
        self.refused("no proposition 'V2'", "ltl", CAR, "--exists", "GF V2")

    def test_hoa_as_property_and_as_model(self):
        recurs = 'HOA: v1 Start: 0 AP: 1 "W" Acceptance: 1 Inf(0) --BODY-- State: 0 [0] 0 {0} [!0] 0 --END--'
        self.assertEqual(self.answer("ltl", CAR, "--hoa", self.write("p.hoa", recurs))["least"], ">=12")
        model = self.write("m.hoa", WEIGHTED)
        self.assertEqual(self.answer("buchi", model, "--least-capacity")["least_capacity"], ">=7")
        self.assertEqual(self.answer("buchi", model, "--engine", "matrix")["least"], ">=0")
        self.assertEqual(self.answer("ltl", model, "--exists", "G !a")["least"], "never")

    def test_a_timed_witness_has_real_delays(self):
        witness = self.answer("buchi", CASES / "car.tck", "--accepting", "W", "--witness")["witness"]
        self.assertIn({"delay": "1/5"}, witness["prefix"] + witness["cycle"])

    def test_the_automaton_of_a_timed_model_has_its_answer(self):
        text = self.ergon("encode", CASES / "car.tck", "--to", "automaton", "--accepting", "W").stdout
        self.assertEqual(self.answer("buchi", "-", stdin=text)["least"], ">=12")

    def test_delays_as_a_proposition(self):
        rover = ROOT / "examples" / "rover.tck"
        self.assertEqual(self.answer("ltl", rover, "--exists", "GF dT & GF send", "--energy", 0)["verdict"], "yes")
        self.assertEqual(self.answer("ltl", rover, "--exists", "F(dusk & !dT)", "--energy", 0)["verdict"], "no")
