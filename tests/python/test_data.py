"""Models from NumPy, NetworkX and pandas, and results as pictures and data frames."""

import datetime
import itertools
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
        model = ergon.Builder("e").state("a", initial=True).edge("a", "d", ergon.Function("then(x^2, x - 2)")).build()
        self.assertEqual(str(model.reach(accepting="d").least.bound), "root(x^2 - 2, 2)")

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

    def test_series_keep_their_dates(self):
        def half_days(start, rates):
            return pandas.Series(rates, pandas.date_range(start, periods=2, freq="12h"))

        def size(*profiles):
            model = ergon.parse("system:s\nevent:e\nclock:1:c\nprocess:P\nlocation:P:l{initial:}\nedge:P:l:l:e{provided:c>=1:do:c=0}", "tck")
            return model.buchi(accepting=["l"], profile=profiles, time_unit="h", least_capacity=True).least_capacity.bound

        sun, load = half_days("2024-01-01 00:00", [10, 0]), half_days("2024-01-01 12:00", [-10, 0])
        self.assertEqual([size(sun, load), size(sun, load.shift(-1, "12h")), size(sun.to_period(), load)], [120, 0, 120])
        self.assertEqual(size(sun.tz_localize("UTC"), load.tz_localize("UTC").tz_convert("Asia/Tokyo")), 120)
        spans = [each.set_axis(each.index - sun.index[0]) for each in (sun, load)]
        self.assertEqual(size(*spans), 120)
        self.assertRaisesRegex(ergon.InputError, "durations", size, sun, spans[1])
        days = sun.set_axis([datetime.date(2024, 1, 1), datetime.date(2024, 1, 2)])
        self.assertEqual(size(days - 5), 120)

    def test_a_gap_in_the_data_is_refused(self):
        for weights in ([None], numpy.ma.array([-5], mask=[1]), pandas.Series([None], dtype="Int64"), [float("nan")]):
            self.assertRaisesRegex(ergon.InputError, "from 0 to 1|masked", ergon.from_arrays, [0], [1], weights, accepting={1})
        graph = networkx.DiGraph([(0, 1, {"weight": None, "cost": -1})])
        for weight in ("weight", ["cost", "weight"], lambda *_: None):
            self.assertRaisesRegex(ergon.InputError, "from 0 to 1", ergon.from_networkx, graph, weight, initial=0)
        for graph.nodes[1]["accepting"] in (float("nan"), "False", None, pandas.NA):
            self.assertRaisesRegex(ergon.InputError, "node 1: accepting", ergon.from_networkx, graph, "cost", initial=0)

    def test_states_are_the_same_as_in_python(self):
        graph = networkx.DiGraph()
        graph.add_nodes_from([1, 2])
        graph.add_edge(1, 2.0, weight=-1)
        self.assertEqual(ergon.from_networkx(graph, initial=1, accepting=[2]).reach().least.bound, 1)
        for twins in (("a b", "a\xa0b"), ("\u00e9", "e\u0301"), ("a\u200b", "a")):
            self.assertRaisesRegex(ergon.InputError, "same name", ergon.Builder().edge, *twins)

    def test_a_list_names_just_its_states(self):
        costs = {"a": 2, "b": 3, "a,b": 9, "*": 8, '"a"': 1, '"b"': 1, " a": 7, "\\": 6, (0, 1): 5}
        builder = ergon.Builder().state((0, 0), initial=True)
        for state, cost in costs.items():
            builder.edge((0, 0), state, -cost)
        model = builder.build()
        for pair in itertools.combinations_with_replacement(costs, 2):
            answer = model.reach(from_=(0, 0), accepting=list(dict.fromkeys(pair)), certificate=True)
            self.assertEqual(answer.least.bound, min(map(costs.get, pair)), pair)
            self.assertTrue(ergon.verify(model, answer.certificate).valid)

    def test_what_is_no_list_is_not_read_as_one(self):
        plane = example("two_counters.ea")
        for options in ({"energy": {0: 5, 1: 5}}, {"energy": {3, 1}}, {"energy": b"12"}, {"accepting": {"a": False}}):
            self.assertRaises(TypeError, plane.reach, **options)
        self.assertRaises(TypeError, ergon.Builder("x y").edge, 0, 1, {1: -5, 2: -3})
        path = networkx.DiGraph([(0, 1, {"weight": -1}), (1, 2, {"weight": -1})])
        for kind in (list, numpy.array, pandas.Series):
            self.assertRaisesRegex(TypeError, "flags", ergon.from_networkx, path, initial=0, accepting=kind([False, False, True]))
        self.assertRaises(ergon.InputError, ergon.Builder, ["fuel used", "t"])

    def test_columns_keep_their_digits(self):
        tenth = numpy.array([-0.1], numpy.float32)
        for weights, least in (
            (pandas.DataFrame({"a": [-(2**53) - 1], "b": tenth}), (2**53 + 1, Fraction(1, 10))),
            ([numpy.repeat(tenth, 2)], (Fraction(1, 10),) * 2),
        ):
            self.assertEqual(ergon.from_arrays([0], [1], weights, accepting=[1]).reach().frontier, [least])
        for series in (pandas.Series(tenth), pandas.Series(tenth, dtype="Float32")):
            self.assertEqual(ergon.from_arrays([0], [1], series, accepting=[1]).reach().least.bound, Fraction(1, 10))
            self.assertEqual(ergon.Query("reach", energy=-series), ergon.Query("reach", energy="0.1"))
            self.assertEqual(ergon.Profile.from_series(series).text, "time,rate\n0,-0.1\n")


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
        run = car.buchi(energy=Fraction(37, 3), witness=True).to_frame()
        self.assertEqual(run[["x", "exact"]].values.tolist()[:2], [[Fraction(37, 3), "yes"], [Fraction(1, 3), "yes"]])
        pump = ergon.parse(f"vars p q rules p >= 0 -> p' = p + 1; p >= {2**53 + 1} -> q' = q + 1; init p = 0, q = 0 target q >= 1", "spec")
        self.assertTrue(all(isinstance(count, int) for count in pump.cover(witness=True).to_frame()["repeat"].dropna()))
        net = example("workshop.pnml")
        self.assertEqual(len(net.ask(ergon.Query("cover", properties=EXAMPLES / "workshop.xml")).to_frame()), 3)
        self.assertEqual(net.bound().to_frame().loc["idle", "bound"], 2)
        self.assertEqual(list(net.cover(properties=EXAMPLES / "workshop.xml").to_frame().verdict), ["yes", "no", "yes"])
