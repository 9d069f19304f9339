"""Several questions about one net: property files, bounds, and transitions that never fire."""

import json

from harness import ROOT, CliTest
from test_saved_forms import FORMS

NET = ROOT / "examples" / "workshop.pnml"
PROPERTIES = ROOT / "examples" / "workshop.xml"
MUTEX = ROOT / "examples" / "mutex.spec"


def at_least(count, place):
    return f"<integer-le><integer-constant>{count}</integer-constant><tokens-count><place>{place}</place></tokens-count></integer-le>"


def ef(condition):
    return f"<exists-path><finally>{condition}</finally></exists-path>"


def property_set(formulas):
    items = (f"<property><id>{name}</id><formula>{text}</formula></property>" for name, text in formulas.items())
    return f"<property-set>{''.join(items)}</property-set>"


MIXED = {
    "idle tool": ef(f"<negation>{at_least(1, 'tool')}</negation>"),
    "live": f"<all-paths><globally>{ef(at_least(1, 'busy'))}</globally></all-paths>",
    "few": f"<all-paths><globally><negation>{at_least(3, 'made')}</negation></globally></all-paths>",
    "made": "<place-bound><place>made</place></place-bound>",
}


class Properties(CliTest):
    def answers(self, properties, *options, net=NET, code=0):
        lines = self.ergon("cover", net, "--properties", properties, "--json", *options, code=code).stdout.splitlines()
        return [json.loads(line) for line in lines]

    def results(self, *arguments, **options):
        return [(each["property"], each.get("bound", each["verdict"])) for each in self.answers(*arguments, **options)]

    def test_files_as_people_save_them(self):
        for name, save in FORMS.items():
            if name not in ("symbols", "upper case"):
                with self.subTest(name):
                    saved = self.write("p.xml", save(PROPERTIES.read_text()))
                    self.assertEqual(self.results(saved), [("one-at-a-time", "yes"), ("teamwork", "no"), ("workers", "2")])

    def test_each_property_gets_an_answer_or_a_reason(self):
        found = self.answers(self.write("p.xml", property_set(MIXED)), "--witness", code=3)
        self.assertEqual([each["verdict"] for each in found], ["yes", "unknown", "no", "no"])
        self.assertEqual(["witness" in each for each in found], [True, False, True, True])
        (stuck,) = self.answers(self.write("p.xml", property_set({"stuck": ef("<deadlock/>")})), "--timeout", 0.5, code=3)
        self.assertIn("not monotone", stuck["reason"])
        self.assertIn("CTL", found[1]["reason"])
        self.assertEqual(found[3]["bound"], "inf")

    def test_the_contests_lines(self):
        path = self.write("p.xml", property_set(MIXED | {"x TRUE&#10;y": ef("<false/>")}))
        lines = self.ergon("cover", NET, "--properties", path, "--mcc", code=3).stdout.splitlines()
        self.assertEqual([line.split()[2] for line in lines], ["TRUE", "CANNOT_COMPUTE", "FALSE", "inf", "FALSE"])
        self.assertRegex(lines[2], "^FORMULA few FALSE TECHNIQUES [A-Z_ ]+$")
        self.assertEqual(self.ergon("cover", NET, "--properties", path, "--mcc", "--timeout", 0, code=3).stdout, "CANNOT_COMPUTE\n")

    def test_the_timeout_is_for_each(self):
        # A binary counter, whose last bit takes 2^59 steps to set.
        bits = range(60)
        lower = lambda i: "".join(f", one{j}" for j in range(i))
        rules = (f"TRANSITION t{i} CONSUME zero{i}{lower(i)}; PRODUCE one{i}{lower(i).replace('one', 'zero')};" for i in bits)
        zeros = ", ".join(f"zero{i}" for i in bits)
        net = self.write("n.lola", f"PLACE {zeros}{lower(60)}; MARKING {zeros}; {' '.join(rules)}")
        path = self.write("p.xml", property_set({"far": ef(at_least(1, "one59")), "near": ef(at_least(1, "one1"))}))
        far, near = self.answers(path, "--timeout", 1, net=net, code=3)
        self.assertIn("--timeout", far["reason"])
        self.assertEqual(near["verdict"], "yes")
        bounds = self.answer("bound", net, "--timeout", 1, code=3)
        self.assertEqual((bounds["verdict"], bounds["places_at_least"]["one59"]), ("unknown", "0"))
        self.assertEqual((bounds["safe"], "bound" in bounds), (True, False))
        self.assertIn("t59", self.answer("cover", net, "--all-transitions", "--timeout", 1, code=3)["undecided"])

    def test_one_certificate_holds_the_file_and_all_answers(self):
        text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + property_set(MIXED | {"łódź": ef("<true/>")})
        path = self.write("p.xml", text.encode("iso-8859-2"))
        found = self.results(path, "--certificate", "c.json", code=3)
        self.ergon("verify", NET, "c.json", "--properties", path)
        path.unlink()
        proved = self.answer("verify", NET, "c.json")["properties"]
        self.assertEqual([(each["property"], each.get("bound", each["verdict"])) for each in proved], found)
        for other in (["--properties", PROPERTIES], ["--all-transitions"], ["--target", "busy>=1"], ["--expect", "yes"]):
            self.ergon("verify", NET, "c.json", *other, code=1)
        self.write("forged.json", (self.folder / "c.json").read_text().replace("<true/>", "<false/>"))
        self.ergon("verify", NET, "forged.json", code=1)

    def test_expectations_and_bad_usage(self):
        self.assertIn("teamwork: expected yes", self.ergon("cover", NET, "--properties", PROPERTIES, "--expect", "yes", code=1).stderr)
        self.refused("workshop.xml:9:25: error: the net has no place 'busy'", "cover", MUTEX, "--properties", PROPERTIES)
        self.refused("only one of", "cover", NET, "--properties", PROPERTIES, "--target", "busy>=1")
        self.refused("--properties", "cover", MUTEX, "--mcc")
        self.refused("--properties", "cover", PROPERTIES)
        self.refused("names the input", "cover", NET, "--properties", self.write("p.xml", ""), "-o", "p.xml")


class Bounds(CliTest):
    def test_each_place(self):
        for start, expected in [("idle=1,lock=1", ["yes", "1", True, True]), ("idle=3,lock=1", ["yes", "3", True, False]),
                                ("idle>=1,lock=1", ["no", "inf", False, False])]:
            found = self.answer("bound", MUTEX, "--initial", start, "--certificate", "c.json")
            self.assertEqual([found[key] for key in ("verdict", "bound", "bounded", "safe")], expected)
            self.assertEqual(found["places"], {"idle": expected[1], "waiting": expected[1], "critical": "1", "lock": "1"})
            self.assertEqual(self.answer("verify", MUTEX, "c.json", "--initial", start, "--question", "bound")["places"], found["places"])

    def test_a_sum(self):
        found = self.answer("bound", NET, "--places", "busy, tool", "--witness", "--certificate", "c.json")
        self.assertEqual((found["bound"], "witness" in found), ("1", True))
        self.assertEqual(self.answer("verify", NET, "c.json", "--places", "tool,busy")["bound"], "1")
        self.ergon("verify", NET, "c.json", "--places", "tool", code=1)
        self.ergon("verify", NET, "c.json", "--question", "bound", code=1)
        self.refused("did you mean 'tool'?", "bound", NET, "--places", "toll")
        self.refused("given twice", "bound", NET, "--places", "tool,tool")
        self.refused("--places", "bound", NET, "--witness")
        self.refused("no net", "bound", ROOT / "examples" / "car.ea")

    def test_transitions_that_never_fire(self):
        self.assertEqual(self.answer("cover", MUTEX, "--all-transitions", "--expect", "yes")["dead"], [])
        net = self.write("n.spec", "vars a b rules true -> a' = a + b - 2, b' = 0; true -> a' = a + b - 3, b' = 0; init a = 1, b = 1")
        self.assertEqual(self.answer("cover", net, "--all-transitions", "--certificate", "c.json")["dead"], ["1"])
        self.assertEqual(self.answer("verify", net, "c.json", "--all-transitions", "--expect", "no")["dead"], ["1"])
