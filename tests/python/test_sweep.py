"""The manual's sweep, on a cluster of two processes."""

import runpy
import textwrap
import unittest

from distributed import Client
from support import EXAMPLES, ROOT


class Sweep(unittest.TestCase):
    def test_it_gives_the_table_of_the_manual(self):
        script = EXAMPLES / "python/sweep.py"
        with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
            table = runpy.run_path(str(script))["sweep"](client)
        self.assertEqual(set(table.stack()), {"yes", "no"})
        manual = (ROOT / "docs/sweeps.md").read_text()
        self.assertIn(" ".join(str(table).split()), " ".join(manual.split()))
        body = script.read_text().partition("DataFrame:\n")[2].partition("    verdicts =")[0]
        self.assertIn(textwrap.dedent(body), manual)
