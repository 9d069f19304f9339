"""Timed models with several clocks, growth and profiles: exact answers, ranges and their certificates."""

import json
import math
from fractions import Fraction

from harness import CASES, ROOT, CliTest

EXAMPLES = ROOT / "examples"
HEAD = "system:s\nclock:1:x\nclock:2:y\nevent:e\nevent:f\nprocess:P\nlocation:P:z{accepting:}\n"
ONE = HEAD.replace("clock:2:y\n", "")


class Schedules(CliTest):
    def proved(self, command, model, *options):
        model = self.write("m.tck", model) if isinstance(model, str) else model
        answer = self.answer(command, model, *options, "--certificate", "c.json")
        verified = self.answer("verify", model, "c.json")
        for key in ("verdict", "least", "least_range", "least_capacity", "least_capacity_range"):
            self.assertEqual(verified.get(key), answer.get(key), key)
        return answer

    def assert_encloses(self, ends, value, precision=Fraction(1, 1000)):
        low, high = map(Fraction, ends)
        self.assertTrue(low <= value <= high and high - low <= precision * high, (float(low), value, float(high)))

    def test_one_clock_with_strict_guards(self):
        model = ONE + "location:P:a{initial::rate:-1}\nedge:P:a:z:e{provided:x>1}"
        self.assertEqual(self.proved("reach", model)["least"], ">1")
        self.assertEqual(self.proved("reach", model, "--least-capacity")["least_capacity"], ">1")
        self.assertEqual(self.proved("reach", model, "--energy", 1)["verdict"], "no")
        self.assertEqual(self.proved("reach", model, "--energy", "1.000000000000000001")["verdict"], "yes")
        self.assertEqual(self.proved("reach", model.replace("x>1", "x>1000000007"))["least"], ">1000000007")

    def test_one_clock_with_weights_and_a_capacity(self):
        model = ONE + "location:P:a{initial::rate:10}\nedge:P:a:z:e{weight:-5}"
        self.assertEqual(self.proved("reach", model, "--capacity", 3)["verdict"], "no")
        self.assertEqual(self.proved("reach", model, "--least-capacity")["least_capacity"], ">=5")
        # It fills up at 7, pays 3, and has the rest of the hour at 1 towards the 3 that leaving costs.
        model = ONE + (
            "location:P:a{initial::rate:7}\nlocation:P:b{rate:1}\n"
            "edge:P:a:b:e{weight:-3}\nedge:P:b:z:e{provided:x<=1:weight:-3}"
        )
        self.assertEqual(self.proved("reach", model, "--least-capacity", "--energy", 0)["least_capacity"], ">=35/6")

    def test_a_battery_that_is_filled_exactly(self):
        model = ONE + "location:P:a{initial::rate:1}\nlocation:P:b{rate:-5}\nedge:P:a:b:e{do:x=0}\nedge:P:b:z:e{provided:x>=2}"
        self.assertEqual(self.proved("reach", model, "--least-capacity", "--energy", 7)["least_capacity"], ">=10")

    def test_arrays_differences_and_initial_locations(self):
        model = HEAD + (
            "int:1:0:1:1:i\nlocation:P:a{initial::rate:-1}\nlocation:P:dear{initial::rate:-9}\nlocation:P:b{rate:-2}\n"
            "edge:P:a:b:e{do:y[i]=0}\nedge:P:dear:b:e{do:y[i]=0}\nedge:P:b:z:f{provided:y[0]-y[1]>=3&&y[1]>2}"
        )
        self.assertEqual(self.proved("reach", model)["least"], ">7")
        self.assertEqual(self.proved("reach", model.replace("y[1]>2", "x<y[1]"))["verdict"], "no")

    def test_the_sensor_is_exact_in_dense_time(self):
        question = (CASES / "sensor.tck", "--exists", "GF upload", "--least-capacity")
        self.assertEqual(self.proved("ltl", *question)["least_capacity"], ">=27")
        self.assertEqual(self.proved("ltl", *question, "--reserve", 3)["least_capacity"], ">=30")
        self.assertEqual(self.proved("ltl", CASES / "sensor.tck", "--forall", "GF upload", "--capacity", 27)["verdict"], "yes")

    def test_a_time_step_says_what_it_answered(self):
        question = ("buchi", CASES / "car.tck", "--accepting", "W")
        answer = self.proved(*question, "--time-step", 1)
        self.assertEqual((answer["least"], answer["time_step"]), (">=14", "1"))
        self.ergon("verify", CASES / "car.tck", "c.json", "--question", "buchi", "--accepting", "W", code=1)
        self.assertIn("only at multiples of 1/5", self.ergon(*question, "--time-step", "0.2").stdout)
        self.assertEqual(self.proved(*question, "--time-step", "0.2")["least"], ">=12")
        self.assertEqual(self.proved("ltl", CASES / "sensor.tck", "--exists", "GF upload", "--time-step", 4)["verdict"], "no")

    def test_the_automaton_of_a_grid_has_its_answer(self):
        question = (CASES / "sensor.tck", "--exists", "GF upload")
        self.ergon("encode", *question, "--to", "automaton", code=3)
        automaton = self.write("a.ea", self.ergon("encode", *question, "--to", "automaton", "--time-step", 1).stdout)
        self.assertEqual(self.answer("buchi", automaton, "--least-capacity")["least_capacity"], ">=27")

    def test_growth_is_enclosed_to_the_precision(self):
        self.assert_encloses(self.proved("buchi", CASES / "interest.tck")["least_range"], 1 / (math.e - 1))
        ends = self.proved("buchi", CASES / "interest.tck", "--precision", "0.000000000001")["least_range"]
        self.assert_encloses(ends, Fraction("0.58197670686932642438500200510901"), Fraction(1, 10**12))
        # The reserve grows too: 1 of it pays e - 1, which is more than the fee.
        self.assertEqual(self.proved("buchi", CASES / "interest.tck", "--reserve", 1)["least"], ">=1")

    def test_self_discharge(self):
        model = ONE + "location:P:a{initial::rate:-1:growth:-1/10}\nedge:P:a:z:e{provided:x>=5}"
        self.assert_encloses(self.proved("reach", model)["least_range"], 10 * (math.exp(0.5) - 1))
        # The energy only nears its balance of 10.
        model = ONE + "location:P:a{initial::rate:1:growth:-1/10}\nedge:P:a:z:e{provided:x>=1:weight:-%s}"
        self.assertEqual(self.proved("reach", model % "9.9", "--energy", 0)["verdict"], "yes")
        self.assertEqual(self.proved("reach", model % "10.1", "--energy", 0)["verdict"], "no")

    def test_a_profile_adds_to_the_rates(self):
        model = HEAD.replace("accepting:", "initial::accepting::rate:-2:invariant:x<=3") + "edge:P:z:z:e{provided:x==3:do:x=0}"
        sun = self.write("sun.csv", "time,rate\n0,0\n1,0\n2,9\n3,1\n")
        answer = self.proved("buchi", model, "--profile", sun, "--least-capacity")
        self.assertEqual((answer["least_capacity"], answer["least"]), (">=5", ">=4"))
        self.assertEqual(self.proved("buchi", model, "--profile", sun, "--profile", sun, "--least-capacity")["least_capacity"], ">=4")
        self.assertEqual(self.proved("buchi", model.replace("-2", "-3"), "--profile", sun)["verdict"], "no")

    def test_a_range_has_a_schedule_for_its_high_end(self):
        question = ("--exists", "GF send", "--profile", EXAMPLES / "sun.csv", "--least-capacity", "--witness", "--precision", "0.01")
        answer = self.proved("ltl", EXAMPLES / "node.tck", *question)
        self.assertEqual(answer["witness"]["capacity"], answer["least_capacity_range"][1])
        certificate = json.loads((self.folder / "c.json").read_text())
        certificate["brackets"][0]["schedule"]["capacity"] = answer["least_capacity_range"][0]
        self.ergon("verify", EXAMPLES / "node.tck", self.write("c.json", json.dumps(certificate)), code=1)

    def test_a_limit_gives_the_range_so_far(self):
        question = ("--exists", "GF send", "--profile", EXAMPLES / "sun.csv", "--least-capacity", "--precision", "0.000000001")
        answer = self.answer("ltl", EXAMPLES / "node.tck", *question, "--timeout", 3)
        self.assertIn("as near as it came", answer["reason"])
        self.assertEqual(len(answer["least_capacity_range"]), 2)

    def test_a_hard_stretch_that_comes_early_needs_few_regions(self):
        model = HEAD.replace("location:P:z{accepting:}\n", "") + (
            "location:P:a{initial::rate:-1:invariant:x<=5}\nlocation:P:b{rate:1:invariant:x<=9000001}\nlocation:P:z{accepting:}\n"
            "edge:P:a:b:e{provided:x>=4}\nedge:P:b:z:e{provided:x>=6}"
        )
        self.assertEqual(self.proved("reach", model, "--least-capacity")["least_capacity"], ">=4")

    def test_twins_take_turns_in_the_schedule(self):
        task = (
            "process:T{0}\nlocation:T{0}:off{{initial::invariant:y[{0}]<=3}}\nlocation:T{0}:on{{rate:-3:invariant:y[{0}]<=1}}\n"
            "edge:T{0}:off:on:e{{do:y[{0}]=0}}\nedge:T{0}:on:off:f{{provided:y[{0}]==1:do:y[{0}]=0}}\n"
        )
        model = HEAD.replace("accepting:", "initial::accepting::rate:2") + task.format(0) + task.format(1)
        self.assertEqual(self.proved("buchi", model, "--least-capacity", "--time-step", 1, "--witness")["least_capacity"], ">=1")
        together = self.proved("ltl", model, "--exists", "GF (T0.on & T1.on & dT)", "--least-capacity", "--time-step", 1, "--witness")
        self.assertEqual(together["verdict"], "yes")

    def test_a_gain_is_read_by_the_locations_that_it_enters(self):
        model = ONE + (
            "location:P:s{initial:}\nlocation:P:ready\nlocation:P:m\nedge:P:s:ready:e{weight:1:do:x=0}\nedge:P:ready:m:e{weight:9}\n"
            "edge:P:m:z:e{weight:-10}\nedge:P:ready:z:e{provided:x>0&&x<1:weight:-1}\nedge:P:z:z:e"
        )
        answer = self.proved("ltl", model, "--exists", "ready & F z", "--energy", 0, "--least-capacity")
        self.assertEqual(answer["least_capacity"], ">=1")

    def test_a_later_pass_of_a_repeat_may_bound_another_clock(self):
        model = HEAD + "int:1:0:1:0:i\nlocation:P:a{initial:}\nedge:P:a:a:e{provided:y[i]<=5:do:i=1}\nedge:P:a:a:f{provided:i==1:do:i=0;y[0]=0}"
        cycle = [{"delay": "1"}, {"repeat": "2", "steps": [{"edge": 0}]}, {"edge": 1}]
        certificate = {"format": "ergon-certificate", "version": 2, "command": "ltl", "verdict": "yes"}
        certificate["options"] = {"exists": ["GF(e & X e)"], "energy": ["0"]}
        certificate["brackets"] = [{"low": ">=0", "schedule": {"energy": ["0"], "cycle": cycle}}]
        rejection = self.ergon("verify", self.write("m.tck", model), self.write("c.json", json.dumps(certificate)), code=1)
        self.assertIn("does not end where it began", rejection.stdout)

    def test_a_claimed_range_is_in_the_unit_of_the_grid(self):
        self.proved("reach", HEAD + "location:P:a{initial::rate:-100}\nedge:P:a:z:e{provided:x==3}", "--least-capacity")
        certificate = json.loads((self.folder / "c.json").read_text())
        del certificate["proofs"][0]["claim"]["least_capacity"]
        certificate["proofs"][0]["claim"]["least_capacity_range"] = ["0", "1"]
        verified = self.answer("verify", "m.tck", self.write("c.json", json.dumps(certificate)))
        self.assertEqual(verified["least_capacity_range"], ["0", "300"])

    def test_version_1_with_a_missing_proof(self):
        model = CASES / "shared_delay.tck"
        self.assertEqual(self.answer("verify", model, CASES / "shared_delay_no.json")["verdict"], "no")
        self.assertEqual(self.answer("verify", model, CASES / "shared_delay_yes.json")["least_capacity"], ">=7")
        cheaper = self.write("m.tck", model.read_text().replace("rate:-1", "rate:0"))
        self.ergon("verify", cheaper, CASES / "shared_delay_no.json", code=1)
