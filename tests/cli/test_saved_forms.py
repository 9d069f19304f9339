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

    def test_damaged_files(self):
        self.refused("damaged or cut short", "info", self.write("m.ea.gz", gzip.compress(b"state a initial")[:-9]))
        self.refused("binary", "info", self.write("m.ea", b"\x7fELF\x02\0\0\x01"))
