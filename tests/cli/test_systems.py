"""Capacities, LTL, HOA and timed models on the command line."""

from harness import CASES, ROOT, CliTest

CAR = CASES / "car.ea"
WEIGHTED = 'HOA: v1\nStart: 0\nAP: 1 "a"\nAcceptance: 2 Inf(0)&Inf(1)\n--BODY--\nState: 0\n[0] 0 <1>\n[!0] 1 <-7> {0}\nState: 1\n[t] 0 {1}\n--END--\n'


class Systems(CliTest):
    def test_least_capacity(self):
        self.assertEqual(self.answer("buchi", CASES / "capacity_third_pass.ea", "--least-capacity")["least_capacity"], ">=5")
        self.assertEqual(self.answer("buchi", CASES / "three_states.ea", "--least-capacity")["least_capacity"], ">1")
        self.assertEqual(self.answer("buchi", CAR, "--energy", 11, "--least-capacity")["least_capacity"], "never")
        self.refused("one variable", "reach", CASES / "two_counters.ea", "--least-capacity")

    def test_forall(self):
        refuted = self.answer("ltl", CAR, "--forall", "GF W")
        self.assertEqual((refuted["verdict"], refuted["least_counterexample"]), ("no", ">=12"))
        self.assertEqual({step["edge"] for step in refuted["witness"]["cycle"]}, {2})
        self.assertTrue(self.answer("ltl", CAR, "--forall", "GF W", "--energy", 11)["vacuous"])
        self.assertFalse(self.answer("ltl", CAR, "--forall", "G(W -> X R)", "--energy", 12)["vacuous"])
        self.assertIn("vacuously", self.ergon("ltl", CAR, "--forall", "GF W", "--energy", 11).stdout)
        self.refused("no proposition 'V2'", "ltl", CAR, "--exists", "GF V2")

    def test_a_weakly_synchronised_edge_has_no_guard(self):
        text = "system:s\nevent:a\nclock:1:c\nsync:P@a:Q@a?"
        processes = "".join(f"process:{p}\nlocation:{p}:l{{initial:}}\nedge:{p}:l:l:a{{}}\n" for p in "PQ")
        text = text.replace("sync", processes + "sync")
        self.ergon("info", self.write("m.tck", text.replace("P:l:l:a{", "P:l:l:a{provided:c>=1")))
        self.refused("m.tck:9:", "info", self.write("m.tck", text.replace("Q:l:l:a{", "Q:l:l:a{provided:c>=1")))

    def test_a_product_keeps_rational_variables(self):
        model = self.write("m.ea", "energy x y\nstate p initial\np -> q : x := 2x - 1\nq -> q\nz -> z : (1/2, 0)")
        self.ergon("encode", model, "--to", "automaton", "--exists", "F q", "--energy", "1/2,0", "-o", "both.ea")
        self.assertEqual(self.answer("buchi", "both.ea")["verdict"], "yes")

    def test_a_question_that_ignores_something_says_so(self):
        solar = ROOT / "examples" / "solar.ea"
        self.assertIn("adversary", self.ergon("ltl", solar, "--exists", "GF night").stderr)
        self.assertIn("no part", self.ergon("game", solar, "--objective", "survive", "--accepting", "night").stderr)
        self.refused("not both", "crosscheck", solar, "--question", "buchi", "--objective", "survive")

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

    def test_a_state_called_1_is_not_true(self):
        model = self.write("m.ea", "state 0 initial\n0 -> 0\n0 -> 1 : -5\n1 -> 1\n")
        self.refused("in double quotes", "ltl", model, "--exists", "F 1")
        self.assertEqual(self.answer("ltl", model, "--exists", 'F "1"')["least"], ">=5")

    def test_reaching_in_hoa(self):
        head = "HOA: v1 Start: 0 Start: 1 AP: 0 Acceptance: 1 Inf(0) --BODY-- State: 0 [t] 2 <-5> State: 1 "
        model = self.write("m.hoa", head + 'State: 2 "start" {0} [t] 2 --END--')
        self.assertEqual(self.answer("reach", model)["least"], ">=5")
        self.assertEqual(self.answer("reach", model, "--accepting", "start")["least"], ">=5")
        self.refused("--accepting", "reach", self.write("m.hoa", WEIGHTED))

    def test_likely_slips_get_a_message(self):
        head = "system:s\nevent:e\nprocess:P\n"
        self.refused("has this name", "info", self.write("m.tck", head + "int:1:0:5:0:x\nclock:1:x\n"))
        for name, text, warning in (
            ("m.tck", head + "location:P:l{initial: : labels:-1.5}", "see 'rate:'"),
            ("m.tck", head + "clock:1:x\nlocation:P:l{initial: : invariant:x<=3/2}", "drops the remainder"),
            ("m.ea", "state a initial\na -> a : x - 1 | x + 5 if x > 3", "never applies"),
            ("m.hoa", WEIGHTED.replace("Start: 0", ""), "no 'Start:'"),
        ):
            self.assertIn(warning, self.ergon("info", self.write(name, text)).stderr)


class Polynomials(CliTest):
    def test_witnesses_where_numbers_are_rounded(self):
        goal = "state a initial\nstate b accepting\na -> b : -5\n"
        for command, model, energy in (
            ("buchi", "state a initial accepting\na -> a : x if x < 2 | x^2", "1/3^3000"),
            ("reach", goal + "a -> a : inf if x >= root(x^2 - 2, 2) | x + 1/10^25", 0),
        ):
            self.assertIn("witness", self.answer(command, self.write("m.ea", model), "--energy", energy, "--witness"))

    def test_a_bound_of_high_degree_is_approximate(self):
        edges = "".join(f"s{i} -> s{i + 1} : x^2 + x\n" for i in range(8))
        model = self.write("m.ea", f"state s0 initial\nstate z accepting\n{edges}s8 -> z : -5\nz -> z\n")
        answer = self.answer("buchi", model, "--all-states")
        self.assertEqual((answer["states"]["s8"], answer["states_approx"]["s0"]), (">=5", answer["least_approx"]))
        refuted = self.answer("ltl", model, "--forall", "G !z")
        self.assertEqual((refuted["verdict"], refuted["least_counterexample_approx"]), ("no", answer["least_approx"]))
