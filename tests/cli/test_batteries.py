"""Functions with slopes below 1, reserves, and games with a capacity and chance, as a user meets them."""

import itertools
import random
from fractions import Fraction

from harness import CASES, CliTest

LOOP = "state a initial accepting\n"
WEATHER = CASES / "weather.ea"


class Proving(CliTest):
    def proved(self, command, model, *options):
        answer = self.answer(command, model, *options, "--certificate", "c.json")
        verified = self.answer("verify", model, "c.json")
        for key in ("verdict", "least", "least_capacity", "least_capacity_range", "states"):
            self.assertEqual(verified.get(key), answer.get(key), key)
        return answer


class Batteries(Proving):
    def test_a_constant_needs_its_assignment(self):
        for label in ("5 if x >= 3", "min(5, 7)"):
            result = self.ergon("info", self.write("m.ea", LOOP + f"a -> a : {label}"), code=2)
            self.assertIn("'x + 5'", result.stderr)
            self.assertIn(f"'x := {label}'", result.stderr)
        self.ergon("info", self.write("m.ea", LOOP + "a -> a : 3 if x = 0 | inf"))
        text = self.ergon("convert", CASES / "reload.ea", "--to", "ea").stdout
        self.assertIn("station -> full : x := 20\n", text)
        self.assertEqual(self.answer("info", CASES / "reload.ea")["buchi"], "decidable")

    def test_a_closure_with_a_limit_is_a_model_again(self):
        closure = self.write("c.ea", self.ergon("closure", CASES / "limit_not_reached.ea").stdout)
        self.assertIn("below 10", closure.read_text())
        self.assertEqual(self.proved("reach", closure)["least"], ">=10")
        self.ergon("crosscheck", closure, "--energy", 9)

    def test_witnesses_repeat_and_have_floors(self):
        self.assertEqual(self.answer("buchi", CASES / "halving.ea", "--energy", 1, "--witness")["witness"]["floor"], ">0")
        model = self.write("m.ea", "state a initial\nstate z accepting\na -> a : 0.999999x + 1\na -> z : -999999")
        steps = self.answer("reach", model, "--energy", 0, "--witness")["witness"]["prefix"]
        # 10^6 (1 - 0.999999^n) first reaches 999999 at this n.
        self.assertEqual(sum(int(step.get("repeat", 1)) for step in steps) - 1, 13_815_504)

    def test_an_open_least_capacity(self):
        self.assertEqual(self.proved("buchi", CASES / "halving.ea", "--least-capacity")["least_capacity"], ">0")
        steep = self.write("m.ea", LOOP + "a -> a : x if x > 3")
        self.assertEqual(self.proved("buchi", steep, "--least-capacity")["least_capacity"], ">3")

    def test_an_irrational_least_capacity_is_enclosed(self):
        answer = self.proved("buchi", CASES / "golden.ea", "--least-capacity", "--precision", "1e-6")
        low, high = map(Fraction, answer["least_capacity_range"])
        self.assertTrue(low * low - low - 1 < 0 < high * high - high - 1 and high - low <= high / 10**6)
        self.refused("above 0", "buchi", CASES / "golden.ea", "--least-capacity", "--precision", 0)

    def test_a_reserve_is_counted_in(self):
        reload = CASES / "reload.ea"
        answer = self.proved("buchi", reload, "--reserve", 1, "--least-capacity", "--witness")
        self.assertEqual((answer["least"], answer["least_capacity"], answer["witness"]["energy"]), (">=8", ">=20", ["8"]))
        self.assertIn("with reserve 1", self.ergon("buchi", reload, "--reserve", 1, "--witness").stdout)
        self.ergon("verify", reload, "c.json", "--least-capacity", code=1)
        for options in (["--reserve", 2], ["--reserve", 21], ["--reserve", 1, "--capacity", 0.5, "--all-states"]):
            self.assertEqual(self.proved("buchi", reload, *options)["least"], "never")
        low = self.proved("reach", reload, "--reserve", 1, "--energy", 0.5, "--all-states")
        self.assertEqual((low["verdict"], low["states"]["home"]), ("no", ">=1"))
        self.assertEqual(self.proved("ltl", CASES / "car.tck", "--exists", "GF W", "--reserve", 5)["least"], ">=17")
        self.refused("one variable", "reach", CASES / "two_counters.ea", "--reserve", 1)

    def test_ltl_with_a_leak(self):
        self.assertEqual(self.proved("ltl", CASES / "leaky_night.ea", "--exists", "GF dawn & GF dusk", "--capacity", 99)["least"], "never")
        self.assertEqual(self.proved("ltl", CASES / "leaky_night.ea", "--exists", "GF dawn & GF dusk", "--least-capacity")["least"], ">=70")

    def test_numbers_are_readable(self):
        for bound, words, approximation in (
            ("6909/5", "is 1381.8.", "1381.8"),
            ("42500/49", "is 867.347 (rounded up).", "867.347"),
            ("100/3", "is 100/3.", "33.3334"),
            ("10^20/999^5", "is 100501.504 (rounded up).", "100501.504"),
            ("1/7^20", "is 0.0000000000000000125326 (rounded up).", "0.0000000000000000125326"),
        ):
            model = self.write("m.ea", LOOP + f"a -> a : x if x >= {bound}")
            self.assertIn(words, self.ergon("buchi", model).stdout)
            self.assertEqual(self.answer("buchi", model)["least_approx"], approximation)


class Weather(Proving):
    def test_chance_is_no_adversary(self):
        self.assertEqual(self.proved("game", WEATHER, "--objective", "buchi", "--all-states")["least"], ">=12")
        self.assertEqual(self.proved("game", WEATHER, "--capacity", 15)["least"], ">=12")
        worst = self.write("m.ea", WEATHER.read_text().replace("sky chance", "sky adversary"))
        self.assertEqual(self.proved("game", worst, "--objective", "buchi")["least"], "never")

    def test_strategies_are_short_tables(self):
        rules = self.answer("game", WEATHER, "--objective", "buchi", "--capacity", 17, "--witness")["witness"]["strategy"]
        self.assertIn({"state": "roof", "when": [">=17"], "edge": 3}, rules)
        self.assertEqual(len(rules), 3)
        self.assertIn("diamond", self.ergon("draw", WEATHER, "--question", "buchi-game", "--witness", "--capacity", 17).stdout)

    def test_what_cannot_honour_chance_says_so(self):
        self.assertIn("chance states too", self.ergon("buchi", WEATHER).stderr)
        self.refused("chance", "convert", WEATHER, "--to", "spec")
        self.refused("chance", "smt", WEATHER, "--question", "game", "--steps", 3)
        self.refused("chance", "encode", WEATHER, "--to", "game1", "--energy", 3)
        self.refused("either", "info", self.write("m.ea", "state a initial chance adversary"))
        two = self.write("m.ea", "energy x=1 y=1\nstate a initial chance\na -> a\na -> a : (-1, 0)")
        self.assertIn("one variable", self.answer("game", two, "--objective", "survive", code=3)["reason"])

    def test_where_the_probabilities_matter_the_answer_is_unknown(self):
        model = self.write("m.ea", "state a initial chance\nstate b\nstate z accepting\na -> b : 2x\na -> a : x/2\nb -> a\nb -> z : -1")
        self.assertIn("probabilities", self.answer("game", model, code=3)["reason"])

    def test_a_loss_that_spreads_is_proved(self):
        losses = set()
        for seed in range(4):
            rng, lines = random.Random(seed), ["state c0_0 initial accepting"]
            for x, y in itertools.product(range(40), repeat=2):
                near = [f"c{(x + dx) % 40}_{(y + dy) % 40}" for dx, dy in ((1, 0), (0, 1), (-1, 0), (0, -1))]
                lines += [f"state w{x}_{y} chance", f"c{x}_{y} -> w{x}_{y}", f"c{x}_{y} -> {rng.choice(near)} : -{rng.randint(5, 12)}"]
                lines += [f"w{x}_{y} -> {target} : -{rng.randint(1, 6)}" for target in near[:2]]
                lines += [f"c{x}_{y} -> c{x}_{y} : inf"] * (rng.random() < 0.15) + [f"state c{x}_{y} accepting"] * (rng.random() < 0.02)
            model = self.write("m.ea", "\n".join(lines))
            for objective in ("buchi", "reach"):
                states = self.proved("game", model, "--objective", objective, "--capacity", 200, "--all-states")["states"]
                losses.add(list(states.values()).count("never"))
        self.assertTrue(any(0 < count < 3200 for count in losses), losses)

    def test_every_run_survives(self):
        model = self.write("m.ea", "state a initial\na -> a\na -> b : -3\nb -> b")
        self.assertEqual(self.proved("game", model, "--objective", "survive")["least"], ">=0")
        self.assertEqual(self.proved("game", model, "--objective", "survive", "--all-adversary")["least"], ">=3")
        self.refused("--objective survive", "game", model, "--all-adversary")

    def test_a_full_battery_is_only_one_choice(self):
        model = self.write("m.ea", "state a initial\nstate b adversary\nstate z accepting\na -> b : inf\nb -> z\nb -> lost : x if x >= 3")
        self.assertEqual(self.proved("game", model, "--energy", 9, "--capacity", 2)["verdict"], "yes")
        self.assertIn("less energy may help", self.answer("game", model, "--energy", 0, "--capacity", 5, code=3)["reason"])

    def test_a_game_that_is_not_monotone_is_explored(self):
        model = self.write("m.ea", "state a initial\nstate b adversary\nstate z accepting\na -> b : +9\nb -> z\nb -> lost : -5")
        self.assertEqual(self.proved("game", model, "--energy", 0, "--capacity", 4)["verdict"], "yes")
        self.assertEqual(self.proved("game", model, "--energy", 7, "--capacity", 5)["verdict"], "no")
        self.assertIn("larger battery may hurt", self.answer("game", model, "--least-capacity", code=3)["reason"])
