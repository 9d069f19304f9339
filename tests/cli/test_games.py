"""Games, encodings, SMT-LIB and the cross-checker."""

import subprocess

from harness import CASES, CliTest

PG = 'parity 2;\nstart 1;\n0 -3 0 1,2 "low";\n1 2 1 0;\n2 1 0 2,0;\n'


class Games(CliTest):
    def test_pg_is_a_survival_game(self):
        game = self.write("g.pg", PG)
        answer = self.answer("game", game, "--all-states", "--witness")
        self.assertEqual((answer["least"], answer["states"]), (">=1", {"0": ">=3", "1": ">=1", "2": ">=0"}))
        self.assertIn({"state": "0", "edge": 1}, answer["witness"]["strategy"])
        self.assertEqual(answer["witness"]["adversary_strategy"], [{"state": "1", "edge": 2}])
        self.assertIn("energy game", self.ergon("game", game).stdout)
        self.refused("g.pg:3:10: error: vertex 7", "game", self.write("g.pg", PG.replace("1,2", "1,7")))

    def test_a_damaged_list_of_successors_is_no_dead_end(self):
        for successors in ("v0;", ",0;"):
            self.refused("expected the number of a vertex", "game", self.write("g.pg", "parity 1;\n0 1 0 " + successors))
        self.refused("',' or ';'", "game", self.write("g.pg", "parity 2;\n0 -1 0 1\n1 2 1 0;"))

    def test_encodings_are_ordinary_models(self):
        for machine, verdict in (("doubling.cm", "yes"), ("decrement_at_zero.cm", "no")):
            for encoding, command in (("flat4", "reach"), ("game2", "game"), ("game1", "game")):
                text = self.ergon("encode", CASES / machine, "--to", encoding).stdout
                self.assertIn("# Edge 0, q0 -> ", text)
                self.assertEqual(self.answer(command, "-", stdin=text)["verdict"], verdict)
        self.refused("counter machine", "encode", CASES / "car.ea", "--to", "flat4")

    def test_witnesses_decode_to_the_machines_run(self):
        run = self.answer("reach", CASES / "doubling.cm", "--witness")["witness"]
        self.assertEqual([step["edge"] for step in run["prefix"]], [0, 1, 2] * 3 + [3])
        for engine in ("flat4", "game2", "game1"):
            self.assertEqual(self.answer("reach", CASES / "doubling.cm", "--witness", "--engine", engine)["witness"], run)

    def test_a_bound_gives_unknown(self):
        self.assertIn("5 steps", self.answer("reach", CASES / "doubling.cm", "--steps", 5, code=3)["reason"])


class Smt(CliTest):
    def solved(self, *arguments, solvers=(["z3", "-in"], ["cvc5", "--lang", "smt2", "--strict-parsing"])):
        script = self.ergon("smt", *arguments).stdout
        outputs = {subprocess.run(solver, input=script, capture_output=True, encoding="utf-8").stdout for solver in solvers}
        self.assertEqual(len(outputs), 1, outputs)
        return outputs.pop().strip()

    def test_sat_exactly_within_the_steps(self):
        flat = self.write("flat.ea", 'energy x=1 y=3/2\nstate "|a)" initial\nstate b accepting\n"|a)" -> b : x := x/3 ; y := inf')
        for steps, model, *options in (
            (2, CASES / "car.ea", "--question", "buchi", "--energy", 12),
            (10, CASES / "doubling.cm"),
            (3, CASES / "two_counters.ea", "--energy", "2,0"),
            (1, CASES / "adversary_cheats.ea", "--question", "game"),
            (1, flat),
        ):
            with self.subTest(model):
                self.assertEqual(self.solved(model, *options, "--steps", steps), "sat")
                self.assertEqual(self.solved(model, *options, "--steps", steps - 1), "unsat")
        self.assertEqual(self.solved(CASES / "adversary_stuck.ea", "--question", "game", "--steps", 5), "unsat")
        self.assertEqual(self.solved(CASES / "pump_then_drain.ea", "--question", "buchi", "--steps", 6), "unsat")

    def test_a_lasso_may_not_raise_what_it_tests_for_zero(self):
        machine = self.write("m.cm", "counters a\nstate p initial accepting\np -> q : a == 0\nq -> p : a++")
        self.assertEqual(self.solved(machine, "--question", "buchi", "--steps", 6), "unsat")
        self.assertEqual(self.answer("buchi", machine)["verdict"], "no")

    def test_horn(self):
        z3 = [["z3", "-in"]]
        self.assertEqual(self.solved(CASES / "doubling.cm", "--horn", solvers=z3), "unsat")
        self.assertEqual(self.solved(CASES / "three_states.ea", "--horn", "--energy", 1, solvers=z3), "sat")


class CrossCheck(CliTest):
    def test_a_machine_meets_all_encodings(self):
        answer = self.answer("crosscheck", CASES / "doubling.cm")
        said_yes = {entry["engine"] for entry in answer["engines"] if entry["verdict"] == "yes"}
        self.assertLessEqual({"explore", "flat4", "game2", "game1", "z3-bounded"}, said_yes)
        self.assertEqual({lemma["status"] for lemma in answer["lemmas"]}, {"proved"})

    def test_random_models(self):
        self.assertGreater(self.answer("crosscheck", "--random", 500, "--seed", 3)["conclusive"], 500)


class MoreEnergyCanHurt(CliTest):
    def test_survival_with_zero_tests(self):
        machine = "counters a\nstate p initial\np -> q : a == 0\nq -> p : a++\n"
        self.assertEqual(self.answer("game", self.write("m.cm", machine), "--objective", "survive")["verdict"], "no")
        even = self.write("m.cm", machine.replace("q -> p : a++", "q -> r : a++\nr -> p : a--"))
        rules = self.answer("game", even, "--objective", "survive", "--witness")["witness"]["strategy"]
        self.assertIn({"state": "p", "energy": ["0"], "edge": 0}, rules)

    def test_there_is_no_threshold(self):
        model = self.write("m.ea", "state b initial adversary\nstate w accepting\nb -> w\nb -> dead : -1\n")
        self.assertEqual(self.answer("game", model, "--energy", 1)["verdict"], "no")
        answer = self.answer("game", model, "--certificate", "c.json")
        self.assertEqual(answer["verdict"], "yes")
        self.assertNotIn("least", answer)
        self.ergon("verify", model, "c.json")
