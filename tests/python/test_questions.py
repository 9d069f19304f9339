"""The package gives the command line's answers, as Python values."""

import doctest
import gzip
import inspect
import json
import math
import os
import pathlib
import pickle
import re
import shlex
import subprocess
import tempfile
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction

import ergon
from ergon import Function, Threshold
from support import EXAMPLES, ROOT, example

CAR = example("car.ea")


class Questions(unittest.TestCase):
    def test_every_listed_case_has_the_programs_answer(self):
        folder = ROOT / "tests"
        compared = 0
        for arguments in dict.fromkeys(row.split("\t")[1] for row in (folder / "cases/expected.tsv").read_text().splitlines()[1:]):
            command, name, *words = shlex.split(arguments)
            if command not in ("reach", "buchi", "game", "ltl") or "cubesat" in name:
                continue
            options = {}
            for word, following in zip(words, [*words[1:], "--"]):
                if word.startswith("--"):
                    options[word[2:].replace("-", "_").replace("from", "from_")] = following.startswith("--") or following
            printed = subprocess.run([os.environ["ERGON"], command, name, *words, "--json"], cwd=folder, capture_output=True)
            with self.subTest(arguments), warnings.catch_warnings():
                warnings.simplefilter("ignore", ergon.ModelWarning)
                answer = getattr(ergon.load(folder / name), command)(**options)
                for key, value in json.loads(printed.stdout).items():
                    if key not in ("model", "stats", "warnings"):
                        self.assertEqual(json.loads(answer.json)[key], value)
                        self.assertIsNotNone(getattr(answer, key))
                compared += 1
        self.assertGreater(compared, 30)

    def test_numbers_are_exact(self):
        tenth = ergon.parse("state a initial\nstate b accepting\na -> b : -0.1")
        self.assertEqual(tenth.reach().least, Threshold(Fraction(1, 10), True))
        for energy in (0.1, Fraction(1, 10), Decimal("0.1"), "1/10", 1e300, 10**5000):
            self.assertEqual(tenth.reach(energy=energy).verdict, "yes")
        for energy in (0.09999999999999999, 1e-7, 0):
            self.assertEqual(tenth.reach(energy=energy).verdict, "no")
        self.assertEqual(ergon.parse("state a initial\nstate b accepting\na -> b : -10^5000").reach().least.bound, 10**5000)
        self.assertIs(type(CAR.buchi().least.bound), int)
        self.assertRaises(ergon.InputError, tenth.reach, energy=math.nan)
        self.assertRaises(TypeError, tenth.reach, energy=True)

    def test_thresholds(self):
        self.assertEqual([12 in CAR.buchi().least, 11.9 in CAR.buchi().least], [True, False])
        self.assertIsNone(CAR.buchi(capacity=1).least.bound)
        self.assertEqual(CAR.buchi(capacity=math.inf, from_="R").least.bound, 0)
        golden = example("golden.ea").buchi().least
        self.assertAlmostEqual(float(golden.bound), (1 + math.sqrt(5)) / 2, 5)
        self.assertEqual([1.62 in golden, 1.61 in golden], [True, False])

    def test_no_result_has_a_truth_value(self):
        answer = CAR.buchi(certificate=True)
        properties = example("workshop.pnml").cover(properties=EXAMPLES / "workshop.xml")
        for result in (answer, ergon.verify(CAR, answer.certificate), CAR.crosscheck(question="buchi"), properties):
            self.assertRaises(TypeError, bool, result)
        self.assertIsNone(answer.frontier)
        self.assertRaises(AttributeError, getattr, answer, "verdikt")

    def test_keywords_are_the_options(self):
        self.assertIn("least_capacity", inspect.signature(CAR.buchi).parameters)
        self.assertIn("least_capacity: find the smallest battery", CAR.buchi.__doc__)
        with self.assertRaisesRegex(TypeError, "try 'capacity'"):
            CAR.buchi(capacty=3)
        self.assertRaises(TypeError, CAR.buchi, witness="no")
        self.assertEqual(example("two_counters.ea").reach(energy=[None, 1]).frontier, [(1, 1)])

    def test_nets(self):
        net = example("workshop.pnml")
        self.assertEqual(net.bound().places, {"idle": 2, "tool": 1, "busy": 1, "made": math.inf})
        self.assertEqual(net.bound(places=["tool", "busy"]).bound, 1)
        self.assertEqual(net.cover(all_transitions=True).dead, ["team_up"])
        self.assertEqual(net.cover(target="busy >= 2", initial={"idle": 2, "tool": 2}).verdict, "yes")
        answers = net.cover(properties=EXAMPLES / "workshop.xml", certificate=True)
        found = [("one-at-a-time", "yes", None), ("teamwork", "no", None), ("workers", "yes", 2)]
        for each in (answers, ergon.verify(net, answers.certificate).properties):
            self.assertEqual([(one.property, one.verdict, one.bound) for one in each], found)

    def test_certificates(self):
        certificate = CAR.buchi(energy=12, certificate=True).certificate
        with tempfile.TemporaryDirectory() as folder:
            certificate.save(path := pathlib.Path(folder) / "c.json")
            self.assertIs(ergon.verify(CAR, path, energy=12, expect="yes").valid, True)
            self.assertEqual(os.listdir(folder), ["c.json"])
        self.assertIs(ergon.verify(CAR, certificate, energy=11).valid, False)
        self.assertIs(ergon.verify(CAR, certificate.text.replace('["12"]', '["11"]')).valid, False)
        self.assertRaises(ergon.InputError, ergon.verify, CAR, CAR.buchi().certificate)

    def test_products(self):
        self.assertEqual(ergon.parse(CAR.convert("ea")).buchi().least.bound, 12)
        self.assertIn("(check-sat)", CAR.smt(question="buchi", steps=3))
        self.assertEqual(example("doubling.cm").encode("game2").game().verdict, "yes")
        self.assertEqual(ergon.generate("ring", states=5, edges=5).info()["states"], 5)
        self.assertIsNone(ergon.crosscheck(random=3, seed=2).disagreement)

    def test_functions(self):
        f = Function("2x - 2")
        self.assertEqual([f(0), f(1.25), f.star()(3), Function("x/2 + 5").star()(0)], [None, Fraction(1, 2), math.inf, ergon.Below(10)])
        self.assertEqual((f @ Function("x + 1"))(1), 2)
        self.assertEqual(f.then(Function("x + 1"))(1), 1)
        self.assertEqual([f <= f.star(), f.star() <= f], [True, False])
        self.assertEqual([f.omega(), f.preimage(">4"), ergon.evaluate("omega(2x - 2)")], [Threshold(2), Threshold(3, False), Threshold(2)])
        closure = CAR.closure()
        self.assertEqual([closure["W", "R"](12), closure.reach("W", ["R"]).bound], [math.inf, 12])

    def test_files_as_people_save_them(self):
        text = (EXAMPLES / "car.ea").read_text().replace("\n", "\r\n")
        with tempfile.TemporaryDirectory() as folder:
            for name, content in {"é 1.EA": text.encode("utf-16"), "car.ea.gz": gzip.compress(text.encode("utf-8-sig"))}.items():
                (path := pathlib.Path(folder) / name).write_bytes(content)
                self.assertEqual(ergon.load(path).buchi().least.bound, 12)

    def test_models_queries_and_answers_pickle(self):
        def copy(value):
            return pickle.loads(pickle.dumps(value))

        with tempfile.TemporaryDirectory() as folder:
            (sun := pathlib.Path(folder) / "sun.csv").write_bytes((EXAMPLES / "sun.csv").read_bytes())
            query = ergon.Query("ltl", exists="GF send", profile=str(sun), capacity=500, witness=True, certificate=True)
        node = copy(example("node.tck"))
        answer = node.ask(copy(query))
        again = copy(answer)
        self.assertEqual((again.verdict, str(again), again.witness.cycle), ("yes", str(answer), answer.witness.cycle))
        self.assertTrue(ergon.verify(node, again.certificate).valid)
        self.assertIn("<svg", again.witness._repr_svg_())
        self.assertEqual(copy(query), query)
        self.assertEqual(copy(Function("x/2 + 5").star()), Function("x/2 + 5").star())
        self.assertEqual(copy(ergon.InputError("bad", "f", 2, 3)).column, 3)

    def test_the_examples_of_the_docstrings_and_the_manual(self):
        os.chdir(ROOT)
        results = [doctest.testmod(module) for module in (ergon, ergon.building)]
        for page in (ROOT / "README.md", ROOT / "docs/python.md"):
            blocks = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S))
            test = doctest.DocTestParser().get_doctest(blocks, {}, page.name, str(page), 0)
            results.append(doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test))
        self.assertEqual([(failed, tried > 0) for failed, tried in results], [(0, True)] * 4)
