"""A file as people save it gives the clean file's answer."""

import gzip

from harness import CASES, ROOT, CliTest

FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "latin-1": lambda text: text.replace(" ", "\xa0").encode("latin-1"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "no final newline": lambda text: text.rstrip("\n"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "symbols": lambda text: text.replace("->", "→").replace("- ", "− ").replace(">=", "≥").replace(": inf", ": ∞"),
    "upper case": str.upper,
}


LOLA = "PLACE p, q;\nMARKING p: 2;\nTRANSITION t CONSUME p: 1; PRODUCE q: 1;\n"
PNML = """<pnml><net id="n"><page id="g">
<place id="p"><initialMarking><text> 2 </text></initialMarking></place><place id="q"/><transition id="t"/>
<arc id="a" source="p" target="t"/><arc id="b" source="t" target="q"/>
</page></net></pnml>
"""
HOA = "HOA: v1\nStates: 1\nStart: 0\nAP: 0\nAcceptance: 1 Inf(0)\n--BODY--\nState: 0\n[t] 0 {0}\n--END--\n"
PG = "parity 2;\n0 -3 0 1;\n1 3 1 0;\n"


class SavedForms(CliTest):
    def check(self, path, command, *options, key="verdict", without=()):
        clean = self.answer(command, path, *options)[key]
        for name, save in FORMS.items():
            if name in without:
                continue
            with self.subTest(name, suffix=path.suffix):
                saved = self.write("saved" + path.suffix.upper(), save(path.read_text()))
                self.assertEqual(self.answer(command, saved, *options)[key], clean)

    def test_energy_automaton(self):
        self.check(CASES / "car.ea", "buchi", key="least")
        self.check(CASES / "three_states.ea", "reach", key="least")

    def test_machines_and_games(self):
        self.check(CASES / "doubling.cm", "reach")
        self.check(self.write("m.pg", PG), "game", key="least")

    def test_nets(self):
        self.check(ROOT / "examples/mutex.spec", "cover")
        self.check(ROOT / "examples/threads.tts", "cover", "--target", "1|2,2")
        for name, text in (("m.lola", LOLA), ("m.pnml", PNML)):
            self.check(self.write(name, text), "cover", "--target", "q>=2", without=["upper case"])

    def test_timed_and_hoa(self):
        self.check(CASES / "car.tck", "buchi", "--accepting", "W", key="least")
        self.check(self.write("m.hoa", HOA), "buchi", key="least")

    def test_accents(self):
        for encoding in ("utf-8", "latin-1", "utf-16"):
            model = self.write("m.ea", "state départ initial\ndépart -> arrivée : -3".encode(encoding))
            self.assertEqual(self.answer("reach", model, "--accepting", "arrivée")["least"], ">=3")

    def test_a_name_has_one_spelling(self):
        for first, second in (("caf\u00e9", "cafe\u0301"), ("Paris–Lyon", '"Paris–Lyon"'), ("l’été", "“l’été”"), ("m²", "m²")):
            model = self.write("m.ea", f"state a initial\nstate b accepting\na –> {first} : −1\n{second}→b : −1")
            self.assertEqual(self.answer("reach", model, "--all-states")["states"], {"a": ">=2", first: ">=1", "b": ">=0"})
            self.assertEqual(self.answer("reach", model, "--from", second.strip('"“”'))["least"], ">=1")
        net = self.write("m.lola", LOLA.replace("q", "e\u0301–2"))
        self.assertEqual(self.answer("cover", net, "--target", "p ≥ 1 ∧ \u00e9–2 ≥ 1")["verdict"], "yes")

    def test_mixed_encodings(self):
        mixed = "state été initial\n".encode("latin-1") + "été -> b".encode()
        self.refused("line 2 has UTF-8, and line 1 Latin-1", "info", self.write("m.ea", mixed))
        self.ergon("info", self.write("m.ea", "state É\xa0initial\ncafé\xa0\xa0-> É".encode("latin-1")))
        self.ergon("info", self.write("m.ea", "state a initial  # „Fuß“, «É», «\xa0café\xa0»".encode("cp1252")))
        self.refused("mixes", "info", self.write("m.ea", "state Рим initial  # ".encode() + b"\xb0"))

    def test_signs_in_odd_places(self):
        self.refused("error", "eval", "x²2 − 3")
        self.refused("another name", "info", self.write("m.ea", "energy x′\nstate a initial"))
        model = self.write("m.ea", 'state a initial  # 5" \\\na → b : x if ∞ > x ≥ 2\nstate b accepting')
        self.assertEqual(self.answer("reach", model)["least"], ">=2")

    def test_notation_from_a_paper(self):
        for pasted, plain in (("x + 10²³", "x + 1e23"), ("x + 1e-3", "x + 0.001"), ("+∞ if 2 ≤ x < ∞", "inf if x >= 2")):
            self.assertEqual(self.answer("eval", pasted)["function"], self.answer("eval", plain)["function"])
        for variable, least in (("x", ">=0"), ("e", ">=1/2")):
            model = self.write("m.ea", f"energy {variable}\nstate a initial\nstate b accepting\na -> b : 2e-1")
            self.assertEqual(self.answer("reach", model)["least"], least)

    def test_a_decimal_comma_is_named(self):
        for name, text in (
            ("m.ea", "state a initial\na -> a : x - 2,5"),
            ("m.spec", "vars x rules init x = 2,5"),
            ("m.lola", LOLA.replace("p: 2", "p: 2,5")),
            ("m.tck", "system:s\nprocess:P\nlocation:P:l{initial: : rate:2,5}"),
            ("m.hoa", HOA.replace("{0}", "<-5,5>")),
            ("m.pg", PG.replace("-3", "-1,5")),
        ):
            self.refused("decimal comma", "info", self.write(name, text))

    def test_the_stated_nesting_is_allowed(self):
        for levels, code in ((200, 0), (210, 2)):
            self.ergon("eval", "x + " + "(" * levels + "1" + ")" * levels, code=code)
            self.ergon("ltl", CASES / "car.ea", "--exists", "(W | " * levels + "W" + ")" * levels, code=code)

    def test_damaged_files(self):
        self.refused("damaged or cut short", "info", self.write("m.ea.gz", gzip.compress(b"state a initial")[:-9]))
        self.refused("binary", "info", self.write("m.ea", b"\x7fELF\x02\0\0\x01"))
