"""Runs the program under test, whose path is in the environment variable ERGON."""

import csv
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

TESTS = pathlib.Path(__file__).resolve().parent.parent
ROOT = TESTS.parent
CASES = TESTS / "cases"
ERGON = os.environ.get("ERGON", str(ROOT / "build" / "ergon"))


def expected_rows():
    """Of cases/expected.tsv. The cubesat takes minutes under the sanitizers, so a run that is less thorough leaves it out."""
    with open(CASES / "expected.tsv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [row for row in rows if float(os.environ.get("ERGON_THOROUGH", 1)) >= 1 or "cubesat" not in row["arguments"]]


class CliTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def ergon(self, *arguments, code=0, stdin="", cwd=None):
        command = [ERGON, *map(str, arguments)]
        result = subprocess.run(
            command, input=stdin, capture_output=True, encoding="utf-8", cwd=cwd or self.folder, timeout=300
        )
        self.assertEqual(result.returncode, code, f"{command}\n{result.stdout}{result.stderr}")
        return result

    def answer(self, *arguments, **options):
        output = self.ergon(*arguments, "--json", **options).stdout
        self.assertEqual(output.count("\n"), 1)
        return json.loads(output)

    def refused(self, message, *arguments, **options):
        result = self.ergon(*arguments, code=2, **options)
        self.assertIn(message, result.stderr)
        if "--json" not in arguments:
            self.assertEqual(result.stdout, "")
