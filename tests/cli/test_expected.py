"""The rows of cases/expected.tsv."""

import json
import shlex

from harness import TESTS, CliTest, expected_rows


class Expected(CliTest):
    def check(self, topic):
        rows = [row for row in expected_rows() if row["topic"] == topic]
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["arguments"]):
                answer = self.answer(*shlex.split(row["arguments"]), cwd=TESTS)
                self.assertEqual(answer[row["key"]], json.loads(row["value"]))

    def test_one_dimension(self):
        self.check("one-dimension")

    def test_games(self):
        self.check("games")

    def test_systems(self):
        self.check("systems")

    def test_polynomials(self):
        self.check("polynomials")

    def test_several_dimensions(self):
        self.check("several-dimensions")

    def test_batteries(self):
        self.check("batteries")

    def test_schedules(self):
        self.check("schedules")

    def test_trade_offs(self):
        self.check("trade-offs")

    def test_weather(self):
        self.check("weather")
