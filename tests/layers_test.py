"""Folders are layers: every include is a path of the checkout, and leads to the same folder or to one that it may use."""

import pathlib
import re
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent
INSTALLED = "api/include/"
ROWS = [["core"], ["models"], ["checker", "formats"], ["algebra"], ["multidim", "games"], ["encodings"], ["engines"], ["api"]]
MAY_USE = {folder: [folder + "/", *(lower + "/" for row in ROWS[:i] for lower in row)] for i, row in enumerate(ROWS) for folder in row}
MAY_USE["cli"] = ["cli/", "core/", INSTALLED]
MAY_USE["python"] = ["python/", INSTALLED]


def faults(path, text):
    for target in re.findall(r'^#include "([^"]+)"', text, re.M):
        if path.startswith(INSTALLED):
            if "/" in target or not (ROOT / path).with_name(target).exists():
                yield f"{path} is installed, and {target} is not"
        elif not (ROOT / target).exists():
            yield f"{path} includes {target}, which is no path of the checkout"
        elif not target.startswith(tuple(MAY_USE[path.split("/")[0]])):
            yield f"{path} includes {target}, which is not below it"


class Layers(unittest.TestCase):
    def test_nothing_includes_upward(self):
        for folder in MAY_USE:
            sources = [path for path in (ROOT / folder).rglob("*") if path.suffix in (".cpp", ".hpp", ".c", ".h")]
            self.assertTrue(sources, folder)
            for path in sources:
                self.assertEqual(list(faults(path.relative_to(ROOT).as_posix(), path.read_text())), [])

    def test_the_check_finds_each_kind_of_fault(self):
        for path, target in (
            ("checker/a.cpp", "algebra/solvers/solve.hpp"),
            ("games/a.cpp", "multidim/cover/cover.hpp"),
            ("cli/a.cpp", "engines/registry.hpp"),
            ("models/a.cpp", "core/missing.hpp"),
            (INSTALLED + "ergon/a.hpp", "core/budget.hpp"),
        ):
            self.assertEqual(len(list(faults(path, f'#include "{target}"'))), 1, path)
