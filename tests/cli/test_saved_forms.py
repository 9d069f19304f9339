"""A file as people save it gives the clean file's answer."""

import gzip

from harness import CASES, CliTest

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


class SavedForms(CliTest):
    def check(self, path, command, *options, key="verdict"):
        clean = self.answer(command, path, *options)[key]
        for name, save in FORMS.items():
            with self.subTest(name):
                saved = self.write("saved" + path.suffix.upper(), save(path.read_text()))
                self.assertEqual(self.answer(command, saved, *options)[key], clean)

    def test_energy_automaton(self):
        self.check(CASES / "car.ea", "buchi", key="least")
        self.check(CASES / "three_states.ea", "reach", key="least")

    def test_accents(self):
        for encoding in ("utf-8", "latin-1", "utf-16"):
            model = self.write("m.ea", "state départ initial\ndépart -> arrivée : -3".encode(encoding))
            self.assertEqual(self.answer("reach", model, "--accepting", "arrivée")["least"], ">=3")

    def test_damaged_files(self):
        self.refused("damaged or cut short", "info", self.write("m.ea.gz", gzip.compress(b"state a initial")[:-9]))
        self.refused("binary", "info", self.write("m.ea", b"\x7fELF\x02\0\0\x01"))
