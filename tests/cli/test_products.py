"""convert and draw."""

from xml.etree import ElementTree

from harness import CASES, ROOT, CliTest

MUTEX = ROOT / "examples" / "mutex.spec"
NAMED = """<pnml><net id="n"><place id="p"><name><text>R&amp;D café</text></name></place>
<transition id="t"><name><text>brew</text></name></transition><arc source="t" target="p"/></net></pnml>"""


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

    def test_names_survive_or_get_a_warning(self):
        net = self.write("n.pnml", NAMED)
        self.ergon("convert", net, "-o", "again.pnml")
        self.assertEqual(self.answer("cover", "again.pnml", "--target", '"R&D café">=1')["verdict"], "yes")
        self.assertIn("only ids are kept", self.ergon("convert", net, "--to", "lola").stderr)
        model = self.write("m.ea", 'state prêt initial\nstate "a b" accepting\nprêt -> "a b" : -1')
        result = self.ergon("convert", model, "--to", "spec")
        self.assertIn("prêt a_b x", result.stdout)
        self.assertIn("'a b' as 'a_b'", result.stderr)

    def test_a_target_that_is_dropped_is_not_checked(self):
        self.ergon("convert", self.write("n.spec", "vars p rules init p = 1 target p = 0"), "--to", "lola", "--no-target")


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
        self.assertLessEqual({"R&D café", "brew", "target: p ≥ 2"}, set(self.texts(self.write("n.pnml", NAMED), "--target", "p>=2")))

    def test_the_question_fits_the_model(self):
        self.assertIn("≥ 12", self.texts(CASES / "car.ea", "--all-states"))
        self.assertIn("≥ 3", self.texts(self.write("g.pg", "parity 2;\n0 -3 0 1;\n1 3 1 0;\n"), "--all-states"))

    def test_conditions_and_marks_of_hoa(self):
        model = self.write("p.hoa", 'HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY-- State: 0 [!0] 0 {0} --END--')
        self.assertLessEqual({"¬a", "{0}"}, set(self.texts(model)))

    def test_other_picture_formats_are_refused(self):
        self.refused("DOT or SVG", "draw", CASES / "car.ea", "-o", "car.png")

    def test_names_stay_text(self):
        model = self.write("m.ea", r'state "<b>\"];&amp;\\N" initial accepting')
        for options in ([], ["--plot", "energy", "--question", "reach"]):
            self.assertIn(r'<b>"];&amp;\N', self.texts(model, *options))

    def test_open_and_closed_ends(self):
        dots = self.svg("x + 1 if x < 2 | x + 3", "--plot", "function").findall("{*}circle")
        self.assertEqual([dot.get("fill") == "white" for dot in dots], [True, False, False])

    def test_a_frontier(self):
        self.assertEqual(len(self.svg(CASES / "two_counters.ea", "--plot", "frontier").findall("{*}circle")), 3)
        self.refused("two variables", "draw", CASES / "car.ea", "--plot", "frontier")
