"""Models from NumPy, NetworkX and pandas, and results as pictures and data frames."""

import pickle
import unittest
import xml.etree.ElementTree as xml
from fractions import Fraction

import ergon
import networkx
import numpy
import pandas
from support import EXAMPLES, example


class Building(unittest.TestCase):
    def test_names_stay_text(self):
        names = ['a "b" \\', "c -> d : +9", "#<e>&", (0, 1)]
        builder = ergon.Builder().state(names[0], initial=True).state(names[-1], accepting=True, labels=["x,y"])
        for source, target in zip(names, names[1:]):
            builder.edge(source, target, -0.5)
        answer = builder.build().reach(all_states=True)
        self.assertEqual({name: least.bound for name, least in answer.states.items()}, dict(zip(map(str, names), [1.5, 1, 0.5, 0])))
        self.assertIn(names[2], "".join(xml.fromstring(answer.draw().svg()).itertext()))
        for bad in (("a", "b", "-1\nstate z accepting"), ("a\nb", "c"), ("(0, 1)", "a")):
            self.assertRaises(ergon.InputError, builder.edge, *bad)

    def test_a_function_on_an_edge_is_of_the_one_variable(self):
        builder = ergon.Builder("charge").state("a", initial=True).state("b", accepting=True)
        model = builder.edge("a", "c", ergon.Function("max(5, x)")).edge("c", "b", ergon.Function("x - 5")).build()
        self.assertEqual(model.reach().least.bound, 0)

    def test_arrays_give_the_model_that_a_builder_does(self):
        random = numpy.random.default_rng(1)
        for _ in range(100):
            sources, targets = numpy.arange(12) % 6, random.integers(6, size=12, dtype=numpy.uint8)
            weights, hostile = random.integers(-4, 4, size=24)[::2], random.random(6) < 0.3
            builder = ergon.Builder()
            for state in range(6):
                builder.state(state, initial=state == 1, accepting=state == 2, adversary=hostile[state])
            for edge in zip(sources.tolist(), targets.tolist(), weights):
                builder.edge(*edge)
            models = [builder.build()]
            models += [ergon.from_arrays(sources, targets, each, initial=1, accepting=[2], adversary=hostile) for each in (weights, weights * 1.0)]
            models.append(pickle.loads(pickle.dumps(models[1])))
            found = [model.game(objective="buchi", all_states=True).states for model in models]
            self.assertEqual(found, [found[0]] * 4)

    def test_arrays_are_exact(self):
        for weights, least in (
            (numpy.array([-0.1], numpy.float32), Fraction(1, 10)),
            (numpy.array([-(2**63)]), 2**63),
            ([-(10**30)], 10**30),
            (numpy.array([2**64 - 1], numpy.uint64), 0),
        ):
            self.assertEqual(ergon.from_arrays([0], [1], weights, accepting=1).reach().least.bound, least)
        plane = ergon.from_arrays([0, 0], [0, 1], numpy.array([[-1, 1], [0, -2]]), accepting=[1], variables=["a", "b"])
        self.assertEqual(plane.reach().to_frame().to_dict("list"), {"a": [0, 1, 2], "b": [2, 1, 0]})

    def test_bad_arrays_are_refused(self):
        one = numpy.array([1])
        for arguments, more in (
            (([0], [-1], one), {}),
            (([0.5], [1], one), {}),
            (([0, 0], [1], numpy.array([1, 1])), {}),
            (([0], [1], numpy.array([numpy.nan])), {}),
            (([0], [1], one), {"states": 1}),
            (([0], [1], one), {"accepting": [True]}),
            (([0], [1], one), {"adversary": [0], "chance": [0]}),
            (([0], [1], one), {"variables": ["a b"]}),
        ):
            self.assertRaises(ergon.InputError, ergon.from_arrays, *arguments, **more)

    def test_graphs(self):
        graph = networkx.MultiGraph([(2, 1, {"length": 5}), (1, 2, {"length": 3.5}), (3, 2, {"length": 1})])
        model = ergon.from_networkx(graph, lambda a, b, road: -road["length"], initial=1, accepting=[3])
        self.assertEqual([model.reach().least.bound, model.reach(from_=3, accepting=[1]).least.bound], [4.5, 4.5])
        with self.assertRaisesRegex(ergon.InputError, "from 2 to 1 has no attribute 'weight'"):
            ergon.from_networkx(graph, initial=1)
        self.assertRaisesRegex(ergon.InputError, "no node 9", ergon.from_networkx, graph, "length", initial=1, accepting=[9])

    def test_a_series_is_the_profile_of_its_file(self):
        def size(profile, **more):
            return example("node.tck").ltl(exists="GF send", least_capacity=True, profile=profile, **more).least_capacity_range

        expected = size(EXAMPLES / "sun.csv")
        self.assertIsNotNone(expected)
        sun = pandas.read_csv(EXAMPLES / "sun.csv", index_col=0).iloc[:, 0]
        self.assertEqual(size(sun), expected)
        self.assertEqual(size([sun / 2, sun / 2]), expected)
        spans = pandas.to_timedelta(sun.index, "h")
        for index in (spans, pandas.Timestamp("2025-03-30", tz="Europe/Paris") + spans):
            self.assertEqual(size(sun.set_axis(index), time_unit="h"), expected)
        self.assertRaisesRegex(ergon.InputError, "time_unit", size, sun.set_axis(spans))
        self.assertRaisesRegex(ergon.InputError, "row 3", size, sun.where(sun.index != 3))


class Showing(unittest.TestCase):
    def test_pictures(self):
        car, net = example("car.ea"), example("mutex.spec")
        for shown in (
            car,
            net,
            example("rover.tck"),
            ergon.Function("x - 1"),
            car.buchi(witness=True).witness,
            car.game(witness=True, accepting="R").witness,
            net.cover(target="critical >= 1", witness=True).witness,
            example("rover.tck").ltl(exists="GF send", witness=True).witness,
            example("two_counters.ea").reach().frontier,
        ):
            self.assertTrue(xml.fromstring(shown._repr_svg_()).tag.endswith("svg"))
        self.assertIsNone(ergon.generate("ring", states=1000)._repr_svg_())

    def test_tables(self):
        car = example("car.ea")
        self.assertEqual(car.buchi(all_states=True).to_frame()["bound"].to_dict(), {"W": 12, "R": 0})
        run = ergon.parse("state 007 initial\nstate 'b accepting\n007 -> 'b : -2").reach(witness=True).to_frame()
        self.assertEqual(run[["state", "x"]].values.tolist(), [["007", 2], ["'b", 0]])
        net = example("workshop.pnml")
        self.assertEqual(net.bound().to_frame().loc["idle", "bound"], 2)
        self.assertEqual(list(net.cover(properties=EXAMPLES / "workshop.xml").to_frame().verdict), ["yes", "no", "yes"])
