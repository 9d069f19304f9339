"""Options, exit codes and output, as scripts depend on them."""

import json
import os
import re
import shlex
import shutil

from harness import CASES, ROOT, CliTest

CAR = CASES / "car.ea"


class Interface(CliTest):
    def test_sentences(self):
        self.assertIn("the least initial energy is 12.", self.ergon("buchi", CAR).stdout)
        self.assertIn("above 1 will do, but not 1.", self.ergon("reach", CASES / "three_states.ea").stdout)
        self.assertRegex(self.ergon("buchi", CAR, "--energy", "11").stdout, "^No: .* 11.\n$")

    def test_witness(self):
        witness = self.answer("reach", CASES / "slow_pump.ea", "--witness")["witness"]
        steps = [{"repeat": str(10**30), "steps": [{"edge": 0}]}, {"edge": 1}]
        self.assertEqual(witness, {"energy": ["0"], "prefix": steps})
        model = "state a initial accepting\na -> b : inf\nb -> a : -40"
        cycle = self.answer("buchi", "-", "--witness", stdin=model)["witness"]["cycle"]
        self.assertEqual(cycle, [{"edge": 0, "to": "40"}, {"edge": 1}])
        self.assertRegex(self.ergon("buchi", CAR, "--witness").stdout, r"start +W +12\n.* 0 +R +0\n")

    def test_overrides(self):
        model = self.write("m.ea", "energy x=1\nstate a initial\nstate c labels=far\na -> b : -2\nb -> c : -3")
        self.assertIn("warning: no state is accepting", self.ergon("reach", model).stderr)
        self.assertEqual(self.ergon("reach", model, "-q").stderr, "")
        self.assertEqual(self.answer("reach", model, "--accepting", "far")["verdict"], "no")
        self.assertEqual(self.answer("reach", model, "--accepting", "far", "--least")["least"], ">=5")
        self.assertEqual(self.answer("reach", model, "--accepting", "far,b", "--least")["least"], ">=2")
        self.assertEqual(self.answer("reach", model, "--accepting", "c", "--from", "b", "--least")["least"], ">=3")
        self.assertEqual(self.answer("reach", model, "--accepting", "*")["verdict"], "yes")
        self.refused("did you mean 'far'?", "reach", model, "--accepting", "fra")

    def test_quoted_names_in_a_list(self):
        model = self.write("m.ea", 'state s initial\ns -> "a,b" : -4\ns -> a : -3\ns -> b : -5\ns -> "\\"b\\"" : -1')
        for names, least in (("a,b", 4), ('"a","b"', 3), ('"a,b", "b"', 4), ('"b"', 1), ('"b",', 5), ('"\\"b\\""', 1)):
            self.assertEqual(self.answer("reach", model, "--accepting", names)["least"], f">={least}", names)
        for names in ('"a', '"a"b', '"a","c"', '"a\\', ""):
            self.refused("no state or label", "reach", model, "--accepting", names)

    def test_usage_errors(self):
        self.refused("did you mean 'buchi'?", "bucci", CAR)
        self.refused("did you mean '--energy'?", "buchi", CAR, "--enrgy", "1")
        self.refused("did you mean 'matrix'?", "buchi", CAR, "--engine", "matirx")
        self.refused("decimal comma", "buchi", CAR, "--energy", "11,5")
        self.refused("cannot be negative", "buchi", CAR, "--energy", "-1")
        self.refused("number of seconds", "buchi", CAR, "--timeout", "soon")
        self.refused("cannot open it", "buchi", "missing.ea")
        self.refused("cannot read it", "buchi", self.folder)
        self.refused("an argument is missing", "buchi")
        self.refused("<stdin>:1:9: error", "info", "-", stdin="state a initail")

    def test_expect(self):
        self.ergon("buchi", CAR, "--expect", "yes")
        self.ergon("buchi", CAR, "--expect", "no", code=1)

    def test_limits_give_unknown(self):
        self.ergon("generate", "random", "--states", 1500, "-o", "big.ea")
        for limit, value in (("--timeout", 0.2), ("--memory", 40)):
            answer = self.answer("buchi", "big.ea", "--engine", "matrix", limit, value, code=3)
            self.assertEqual(answer["verdict"], "unknown")
            self.assertIn(limit, answer["reason"])

    def test_several_models(self):
        bad = self.write("bad.ea", "a ->")
        lines = self.ergon("buchi", CAR, bad, CASES / "jumps.ea", "--json", code=2).stdout.splitlines()
        self.assertEqual([json.loads(line).get("least") for line in lines], [">=12", None, ">=9/2"])

    def test_output_is_replaced_whole_or_not_at_all(self):
        target = self.write("out.ea", "precious")
        self.ergon("closure", self.write("bad.ea", "a ->"), "-o", target, code=2)
        self.ergon("closure", CAR, "--timeout", 0, "-o", target, code=3)
        self.assertEqual(target.read_text(), "precious")
        self.ergon("closure", CASES / "three_states.ea", "-o", target)
        self.assertEqual(self.answer("reach", target)["least"], ">1")
        self.assertEqual(sorted(os.listdir(self.folder)), ["bad.ea", "out.ea"])
        self.refused("cannot write it", "closure", CAR, "-o", "/dev/full")

    def test_names_stay_text(self):
        model = 'state "a\\"\\\\ {" initial accepting'
        self.assertEqual(self.answer("reach", "-", "--all-states", stdin=model)["states"], {'a"\\ {': ">=0"})

    def test_eval(self):
        self.assertEqual(self.ergon("eval", "-1 + 2x", "--energy", 2).stdout, "3\n")
        self.assertEqual(self.answer("eval", "omega(2x - 2)")["threshold"], ">=2")

    def test_every_example_in_the_help_runs(self):
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        overview = self.ergon("--help").stdout
        commands = re.findall(r"^  (\w+)  ", overview.split("Commands:")[1].split("Examples:")[0], re.M)
        self.assertIn("buchi", commands)
        for command in commands:
            examples = re.findall(r"^  ergon (.*)$", self.ergon(command, "--help").stdout, re.M)
            self.assertTrue(examples, command)
            for example in examples:
                self.ergon(*shlex.split(example))
