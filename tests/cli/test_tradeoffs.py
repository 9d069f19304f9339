"""Several variables on the command line: fixed values, capacities, long frontiers and survival."""

import json

from harness import ROOT, CliTest

EXAMPLES = ROOT / "examples"
SWAP = "energy x y\nstate a initial\nstate b accepting\na -> a : (-1, 1)\na -> b : (0, -%d)"


class TradeOffs(CliTest):
    def proved(self, command, model, *options):
        model = self.write("m.ea", model) if isinstance(model, str) else model
        answer = self.answer(command, model, *options, "--certificate", "c.json")
        verified = self.answer("verify", model, "c.json", "--question", command, *options)
        self.assertEqual((verified["verdict"], verified.get("frontier")), (answer["verdict"], answer.get("frontier")))
        return answer

    def test_fixed_values_and_capacities(self):
        self.assertEqual(self.proved("reach", SWAP % 5, "--energy", "?,2")["frontier"], [["3", "2"]])
        self.ergon("verify", "m.ea", "c.json", "--energy", "?,3", code=1)
        self.assertEqual(self.proved("reach", SWAP % 5, "--energy", "?,9")["frontier"], [["0", "9"]])
        self.assertEqual(self.proved("reach", SWAP % 5, "--capacity", "1,inf")["frontier"], [["0", "5"], ["1", "4"]])
        self.assertEqual(self.proved("reach", SWAP % 5, "--energy", "?,9", "--capacity", "inf,4")["verdict"], "no")
        self.assertIn("initial energy (?, 9) and capacity (inf, 4)", self.ergon("verify", "m.ea", "c.json").stdout)

    def test_a_fixed_value_is_used_where_every_variable_can_rise(self):
        model = self.write("m.ea", SWAP % 10**9 + "\na -> a : (1, -1)")
        self.assertEqual(self.answer("reach", model, "--energy", "?,2", "--timeout", 60)["frontier"], [["999999998", "2"]])

    def test_a_charging_curve_beside_a_clock(self):
        model = "energy t c\nstate a initial\nstate b accepting\na -> a : t := t - 1 ; c := c/2 + 50\na -> b : (-1, -80)"
        self.assertEqual(self.proved("reach", model, "--energy", "?,0")["frontier"], [["4", "0"]])
        self.assertEqual(self.proved("reach", model, "--energy", "9,0", "--capacity", "inf,79")["verdict"], "no")

    def test_all_runs_with_a_fixed_value(self):
        model = self.write("m.ea", "energy x y\nstate s initial\ns -> t : (-1, 0)\nt -> t")
        self.assertIn("(0, ?), whatever the other values", self.ergon("ltl", model, "--forall", "G !t", "--energy", "0,?").stdout)

    def test_an_edge_chooses_one_amount(self):
        model = self.write(
            "m.ea",
            "energy x y\nstate s initial\nstate b adversary\nstate t accepting\n"
            "s -> b : x := inf ; y := inf\nb -> t : (-1, 0)\nb -> d : (0, -1)",
        )
        play = [
            {"state": "s", "energy": ["0", "0"], "moves": [[0, 1]]},
            {"state": "b", "energy": ["3", "0"], "moves": [[1, 2]]},
            {"state": "t", "energy": ["2", "0"]},
        ]
        for more in ({}, {"capacity": ["3,inf"]}):
            certificate = {"format": "ergon-certificate", "version": 1, "command": "game", "verdict": "yes"}
            certificate["options"] = {"energy": ["0,0"], **more}
            certificate["proofs"] = [{"claim": {"verdict": "yes"}, "evidence": {"plays": [play]}}]
            self.ergon("verify", model, self.write("c.json", json.dumps(certificate)), code=1)

    def test_bad_values(self):
        model = self.write("m.ea", SWAP % 5)
        self.refused("2 variables", "reach", model, "--capacity", "4")
        self.refused("whole", "reach", model, "--capacity", "inf,1/2")
        self.refused("a number", "reach", model, "--energy", "inf,1")
        self.refused("--all-states", "reach", model, "--energy", "?,1", "--all-states")
        for command in (("smt", "--steps", 2), ("convert", "--to", "ea"), ("encode", "--to", "automaton")):
            self.refused("no '?'", command[0], model, *command[1:], "--energy", "?,1")

    def test_a_long_frontier_is_a_table_and_a_plot(self):
        model = self.write("m.ea", SWAP % 20)
        lines = self.ergon("reach", model).stdout.splitlines()
        self.assertIn("there are 21 minimal initial energies", lines[0])
        self.assertEqual([line.split() for line in lines[2:]], [["x", "y"], *([str(i), str(20 - i)] for i in range(21))])
        self.assertEqual(self.answer("reach", model, "--energy", "7,13", "--witness")["witness"]["energy"], ["7", "13"])
        three = self.write("three.ea", "energy x z y\nstate a initial\nstate b accepting\na -> a : (-1, -1, 1)\na -> b : (0, 0, -9)")
        self.refused("fixed", "draw", three, "--plot", "frontier")
        self.assertEqual(self.ergon("draw", three, "--plot", "frontier", "--energy", "?,3,?").stdout.count("<circle"), 4)

    def test_survival(self):
        survive = ("game", EXAMPLES / "relay.ea", "--objective", "survive")
        self.assertEqual(self.proved(*survive)["frontier"], [["0", "3"], ["2", "2"], ["3", "0"]])
        self.assertEqual(self.proved(*survive, "--capacity", "2,2")["frontier"], [["2", "2"]])
        self.assertEqual(self.proved(*survive, "--energy", "?,1")["frontier"], [["3", "1"]])
        self.assertEqual(self.proved(*survive, "--energy", "2,1")["verdict"], "no")
        # Either variable lasts on its own, and B has to keep to one edge.
        model = "energy x y\nstate b initial adversary\nb -> a : (1, 1)\nb -> a\na -> b : (1, -2)\na -> b : (-2, 1)"
        self.assertEqual(self.proved("game", model, "--objective", "survive")["frontier"], [])
