"""A witness as a plot, as a folded table and as CSV."""

import csv
import os
import pty
import re
import subprocess
import xml.etree.ElementTree as xml

from harness import CASES, ERGON, ROOT, CliTest

ROVER = ROOT / "examples/rover.tck"
CAR = ROOT / "examples/car.ea"
SENDS = ("--exists", "GF send", "--least-capacity")
OFTEN_W = 'HOA: v1 States: 1 Start: 0 AP: 1 "W" Acceptance: 1 Inf(0) --BODY-- State: 0 [0] 0 {0} [!0] 0 --END--'


def valley(length):
    """Loses 1 in each of the first half of its locations, and gains 1 in each of the others."""
    lines = ["system:s", "clock:1:x", "event:e", "process:P"]
    for i in range(length):
        initial = "initial::" if i == 0 else ""
        lines.append(f"location:P:l{i}{{{initial}rate:{-1 if i < length // 2 else 1}:invariant:x<=1}}")
    lines.append(f"location:P:l{length}{{accepting:}}")
    lines += [f"edge:P:l{i}:l{i + 1}:e{{provided:x==1:do:x=0}}" for i in range(length)]
    return "\n".join(lines) + "\n"


class Plot(CliTest):
    def texts(self, *arguments):
        picture = xml.fromstring(self.ergon("draw", *arguments, "--plot", "energy").stdout)
        return [text.text for text in picture.findall("{*}text")]

    def test_a_timed_model(self):
        texts = self.texts(ROVER, *SENDS, "--reserve", "20")
        self.assertIn("the least capacity is 170", " ".join(texts))
        for text in ("capacity 170", "reserve 20", "for ever", "Sky", "Radio", "night", "wake"):
            self.assertIn(text, texts)
        self.assertTrue(any(text.startswith("lowest 20 at time") for text in texts))
        self.assertNotIn("Around the lowest energy:", texts)

    def test_a_long_schedule_has_a_close_up(self):
        texts = self.texts(self.write("valley.tck", valley(100)))
        self.assertEqual(texts.count("lowest 0 at time 50"), 2)
        self.assertIn("(others)", texts)

    def test_an_automaton_with_a_property_or_the_least_capacity(self):
        hoa = self.write("often.hoa", OFTEN_W)
        for options in (["--least-capacity"], ["--exists", "FG R"], ["--hoa", hoa, "--least-capacity"]):
            self.assertIn("for ever", self.texts(CAR, *options))
            self.assertIn("#d55e00", self.ergon("draw", CAR, *options, "--witness").stdout)
        self.assertIn("the least capacity is 150", self.ergon("draw", ROVER, *SENDS).stdout)

    def test_refusals(self):
        plot = ("--plot", "energy")
        self.refused("no run to plot", "draw", ROVER, *plot, "--exists", "GF send", "--capacity", "100")
        self.refused("two variables", "draw", ROVER, *SENDS, "--plot", "frontier")
        self.refused("a question of its own", "draw", ROVER, *plot, *SENDS, "--question", "reach")
        self.refused("needs a timed model", "draw", CAR, *plot, "--time-step", "1")
        self.refused("add --witness", "draw", ROVER, "--time-step", "1")
        self.refused("a net takes neither", "draw", ROOT / "examples/mutex.spec", "--least-capacity")
        self.refused("takes an expression", "draw", "x + 1", "--plot", "function", "--exists", "GF W")


class Folding(CliTest):
    def on_a_terminal(self, *arguments):
        screen, terminal = pty.openpty()
        shown = b""
        with subprocess.Popen([ERGON, *map(str, arguments)], stdout=terminal, cwd=self.folder) as process:
            os.close(terminal)
            try:
                while chunk := os.read(screen, 4096):
                    shown += chunk
            except OSError:
                pass  # That is how a terminal ends.
        os.close(screen)
        self.assertEqual(process.returncode, 0)
        return shown.decode().replace("\r\n", "\n")

    def test_only_on_a_terminal(self):
        command = ("reach", self.write("valley.tck", valley(100)), "--witness")
        whole = self.ergon(*command).stdout
        self.assertNotIn("left out", whole)
        folded = self.on_a_terminal(*command)
        self.assertLess(folded.count("\n"), 40)
        self.assertRegex(folded, r"wait 1 +l49 +1 +0 +<- lowest\n")
        self.assertIn("For all steps", folded)
        left_out = sum(map(int, re.findall(r"(\d+) steps left out", folded)))
        rows = [len(re.findall(r" l\d+ ", text)) for text in (folded, whole)]
        self.assertEqual(rows[0] + left_out, rows[1])
        self.assertEqual(self.on_a_terminal(*command, "-o", "out"), "")
        self.assertEqual((self.folder / "out").read_text(), whole)
        self.assertEqual(self.on_a_terminal(*command, "valley.tck").count("<- lowest"), 2)

    def test_a_short_witness_stays_whole(self):
        command = ("ltl", ROVER, *SENDS, "--witness")
        self.assertEqual(self.on_a_terminal(*command), self.ergon(*command).stdout)


class Csv(CliTest):
    def rows(self, *arguments):
        self.said = self.ergon(*arguments, "--witness-csv", "run.csv").stdout
        with open(self.folder / "run.csv", newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file, strict=True))

    def test_a_schedule(self):
        rows = self.rows("ltl", ROVER, *SENDS)
        self.assertEqual(self.said.count("\n"), 1)
        self.assertEqual(list(rows[0]), "part time step Sky Radio energy lowest count exact".split())
        self.assertEqual({row["part"] for row in rows}, {"start", "prefix", "cycle"})
        sent = next(row for row in rows if row["step"] == "send")
        self.assertEqual((sent["Sky"], sent["Radio"], sent["energy"]), ("night", "off", "0"))
        self.rows("ltl", ROVER, *SENDS, "--witness")
        self.assertIn("for ever", self.said)

    def test_the_manual_shows_what_is_written(self):
        self.rows("reach", ROOT / "examples/chargers.tck")
        self.assertIn((self.folder / "run.csv").read_text(), (ROOT / "docs/schedules.md").read_text(encoding="utf-8"))

    def test_a_run_of_an_automaton(self):
        rows = self.rows("buchi", CAR, "--least-capacity")
        self.assertEqual(list(rows[0].values()), ["start", "", "W", "12", "1", "yes"])
        rows = self.rows("reach", ROOT / "examples/slow_pump.ea", "--energy", "0")
        self.assertGreater(max(int(row["count"]) for row in rows), 10**20)
        model = self.write("m.ea", "state a initial\nstate b accepting\na -> a : x + 1\na -> b : x - 500\n")
        self.assertGreater(len(self.rows("reach", model, "--energy", "0")), 500)
        self.assertIn("cycle", [row["part"] for row in self.rows("ltl", CAR, "--forall", "GF W")])

    def test_names_stay_text(self):
        model = "system:s\nevent:true\nprocess:time\nlocation:time:1e5{initial:}\nlocation:time:Mar1{accepting:}\n"
        rows = self.rows("reach", self.write("m.tck", model + "edge:time:1e5:Mar1:true\n"))
        self.assertEqual((rows[0]["time_"], rows[-1]["time_"], rows[-1]["step"]), ("'1e5", "'Mar1", "'true"))

    def test_without_a_run_nothing_is_written(self):
        old = self.write("run.csv", "old")
        for command in (("buchi", CAR, "--energy", "0"), ("ltl", CAR, "--forall", "G (W | R)")):
            self.assertIn("no CSV was written", self.ergon(*command, "--witness-csv", old).stderr)
        self.assertEqual(old.read_text(), "old")

    def test_refusals(self):
        model = self.write("car.ea", (CASES / "car.ea").read_text())
        self.refused("names the input", "buchi", model, "--witness-csv", "car.ea")
        self.refused("names the input", "buchi", ROVER, "--profile", self.write("sun.csv", ""), "--witness-csv", "sun.csv")
        self.refused("one model at a time", "buchi", model, model, "--witness-csv", "run.csv")
        self.refused("takes a file", "buchi", model, "--witness-csv", "-")
        self.refused("cannot write", "buchi", model, "--witness-csv", "missing/run.csv")
        self.refused("does not take --witness-csv", "game", model, "--witness-csv", "run.csv")
        for other in ("-o", "--certificate"):
            self.refused("the same file", "buchi", model, other, "out", "--witness-csv", "./out")
