"""The options about profiles and time steps, and what a certificate holds of them."""

import hashlib
import json

from harness import ROOT, CliTest

EXAMPLES = ROOT / "examples"
ROVER = EXAMPLES / "rover.tck"
SUN = EXAMPLES / "sun.csv"
TABLE = "time,rate\n0,1\n1,2\n2,4\n"
DATED = "time,rate\n2024-01-01 00:00,1\n2024-01-01 01:00,2\n2024-01-01 02:00,4\n"
QUESTION = ["--accepting", "night", "--energy", "100"]


class Options(CliTest):
    def test_only_for_timed_models(self):
        given = {"--profile": SUN, "--time-step": 1, "--time-unit": "h", "--time-column": "t", "--rate-column": "p"}
        for option, value in given.items():
            for command, model in [("reach", "car.ea"), ("draw", "mutex.spec")]:
                self.refused(f"{option} needs a timed model", command, EXAMPLES / model, option, value)

    def test_only_with_a_profile(self):
        for option in ["--time-unit", "--time-column", "--rate-column"]:
            self.refused(f"{option} goes with --profile", "reach", ROVER, option, "h")

    def test_bad_values(self):
        for step in ["0", "-1", "15min", "x", ""]:
            self.refused("a number above 0", "reach", ROVER, "--time-step", step)
        self.refused("--time-unit takes", "reach", ROVER, "--profile", SUN, "--time-unit", "m")
        self.refused("no column 'wind'", "reach", ROVER, "--profile", SUN, "--rate-column", "wind")
        self.refused("given 2 times for 1 profile", "reach", ROVER, "--profile", SUN, *["--rate-column", "power"] * 2)
        self.refused("none.csv: error: cannot open it", "reach", ROVER, "--profile", "none.csv")

    def test_messages_have_the_row(self):
        self.write("gap.csv", "Roof\ntime;rate\n0;1\n1;\n")
        self.refused("gap.csv:4:3: error: row 4: there is a gap", "reach", ROVER, "--profile", "gap.csv")
        self.refused("row 2: '2024-01-01 00:00' is a date", "reach", ROVER, "--profile", "-", stdin=DATED)
        self.write("late.csv", "time,rate\n6,1\n7,2\n")
        warning = self.ergon("reach", ROVER, "--accepting", "night", "--profile", "late.csv").stderr
        self.assertEqual(warning.count("late.csv:2:1: warning: row 2: the first time is not 0"), 1)

    def test_offsets_in_all_profiles_or_in_none(self):
        local, utc = self.write("local.csv", DATED), self.write("utc.csv", DATED.replace(":00,", ":00Z,"))
        options = ["--profile", local, "--profile", utc, "--time-unit", "h"]
        self.refused("utc.csv:2:1: error: row 2: these times have an offset", "reach", ROVER, *options)

    def test_no_profile_is_written_over(self):
        table = self.write("p.csv", TABLE)
        for option in ["-o", "--certificate"]:
            self.refused("names the input", "reach", ROVER, "--profile", table, option, "p.csv")
        self.assertEqual(table.read_text(), TABLE)


class Certificates(CliTest):
    def profiles(self, *tables):
        return [part for i, text in enumerate(tables) for part in ["--profile", self.write(f"{i}.csv", text)]]

    def certify(self, *options):
        self.ergon("reach", ROVER, *QUESTION, *options, "--certificate", "c.json")

    def assert_question(self, is_same, *options):
        output = self.ergon("verify", ROVER, "c.json", *QUESTION, *options, code=0 if is_same else 1).stdout
        self.assertEqual("about another question" in output, not is_same)

    def test_the_text_is_stored_and_summed_up(self):
        # The lengths lie on both sides of where the digest needs one more block.
        for length in [55, 56, 64, 200]:
            text = "#".ljust(length - len(TABLE) - 1, "x") + "\n" + TABLE
            self.certify(*self.profiles(text))
            (self.folder / "0.csv").unlink()
            self.assertEqual(json.loads((self.folder / "c.json").read_text())["options"]["profile"], [text])
            summary = f"--profile <5 lines, {length} bytes, SHA-256 {hashlib.sha256(text.encode()).hexdigest()}>"
            self.assertIn(summary, self.ergon("verify", ROVER, "c.json").stdout)

    def test_verify_opens_no_file(self):
        self.certify(*self.profiles(TABLE))
        certificate = json.loads((self.folder / "c.json").read_text())
        certificate["options"]["profile"] = ["0.csv"]
        self.write("c.json", json.dumps(certificate))
        self.refused("--profile:1:1: error", "verify", ROVER, "c.json")

    def test_questions_are_compared_by_value(self):
        self.certify(*self.profiles(TABLE), "--time-step", "1/2")
        self.assert_question(True, *self.profiles("Roof\nt;P\n0;1,0\n1;2\n2;4\n"), "--time-step", "0.5")
        self.assert_question(True, *self.profiles(DATED), "--time-unit", "h", "--time-step", "0.5")
        self.assert_question(False, *self.profiles(DATED), "--time-unit", "min", "--time-step", "0.5")
        self.assert_question(False, *self.profiles(TABLE.replace("4", "5")), "--time-step", "0.5")
        self.assert_question(False, *self.profiles(TABLE), "--time-step", "1")
        self.assert_question(False, *self.profiles(TABLE))
        self.assert_question(False, "--time-step", "0.5")

    def test_profiles_are_aligned_and_added(self):
        self.certify(*self.profiles("0,31\n1,12\n2,24\n"))
        for tables in [
            ("1,10\n2,20\n3,30\n", TABLE),
            ("2024-01-01 01:00,10\n2024-01-01 02:00,20\n2024-01-01 03:00,30\n", DATED),
            (DATED, "1:00,10\n2:00,20\n3:00,30\n"),
            (DATED, "0,30\n1,10\n2,20\n"),
        ]:
            self.assert_question(True, *self.profiles(*tables), "--time-unit", "h")
        both = "time,a,b\n0,1,30\n1,2,10\n2,4,20\n"
        self.assert_question(True, *self.profiles(both, both), "--rate-column", "a", "--rate-column", "b")
