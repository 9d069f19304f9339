"""convert and draw."""

from xml.etree import ElementTree

from harness import CASES, ROOT, CliTest

MUTEX = ROOT / "examples" / "mutex.spec"


class Convert(CliTest):
    def test_a_round_trip_keeps_the_answer(self):
        for energy, verdict in (("1,1", "yes"), ("1,0", "no")):
            self.ergon("convert", CASES / "two_counters.ea", "--energy", energy, "-o", "net.spec")
            self.assertEqual(self.answer("cover", "net.spec")["verdict"], verdict)
            self.ergon("convert", "net.spec", "-o", "again.ea")
            self.assertEqual(self.answer("reach", "again.ea")["verdict"], verdict)

    def test_losses_are_named(self):
        self.refused("'idle' may start with any number", "convert", MUTEX, "--to", "lola")
        self.refused("the target", "convert", MUTEX, "--initial", "idle=2", "--to", "pnml")
        self.refused("more than add an integer", "convert", CASES / "car.ea", "--to", "spec")
        self.refused("zero tests", "convert", CASES / "doubling.cm", "--to", "spec")
        self.refused("the adversary", "convert", CASES / "adversary_stuck.ea", "--to", "spec")


class Draw(CliTest):
    def svg(self, *arguments):
        return ElementTree.fromstring(self.ergon("draw", *arguments, "--to", "svg").stdout)

    def texts(self, *arguments):
        return [element.text for element in self.svg(*arguments).findall(".//{*}text")]

    def test_least_energies_and_the_witness(self):
        options = [CASES / "car.ea", "--question", "buchi", "--all-states", "--witness"]
        self.assertIn("≥ 12", self.texts(*options))
        self.assertIn("penwidth", self.ergon("draw", *options).stdout)
        self.assertNotIn("penwidth", self.ergon("draw", CASES / "car.ea").stdout)

    def test_nets_and_timed_models(self):
        self.assertIn("critical", self.texts(MUTEX, "--initial", "idle>=1,lock=2", "--witness"))
        self.assertIn("rate -40", self.texts(ROOT / "examples" / "rover.tck"))

    def test_names_stay_text(self):
        model = self.write("m.ea", r'state "<b>\"];&amp;\\N" initial accepting')
        for options in ([], ["--plot", "energy"]):
            self.assertIn(r'<b>"];&amp;\N', self.texts(model, *options))

    def test_open_and_closed_ends(self):
        dots = self.svg("x + 1 if x < 2 | x + 3", "--plot", "function").findall("{*}circle")
        self.assertEqual([dot.get("fill") == "white" for dot in dots], [True, False, False])

    def test_a_frontier(self):
        self.assertEqual(len(self.svg(CASES / "two_counters.ea", "--plot", "frontier").findall("{*}circle")), 3)
        self.refused("two variables", "draw", CASES / "car.ea", "--plot", "frontier")
