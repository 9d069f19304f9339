"""Each notebook runs without an error or a warning, and shows pictures."""

import json
import os
import pathlib
import sys
import tempfile
import unittest
from unittest import mock

import nbclient
import nbformat
from support import EXAMPLES


def run(path):
    """With this interpreter, whatever kernels are installed, and over local sockets."""
    with tempfile.TemporaryDirectory() as folder:
        kernel = pathlib.Path(folder, "kernels", "tested")
        kernel.mkdir(parents=True)
        command = [sys.executable, "-B", "-Xfrozen_modules=off", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        (kernel / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "tested", "language": "python"}))
        with mock.patch.dict(os.environ, JUPYTER_PATH=folder, JUPYTER_RUNTIME_DIR=folder, IPYTHONDIR=folder):
            notebook = nbformat.read(path, 4)
            return nbclient.execute(notebook, cwd=folder, kernel_name="tested", timeout=300)


class Notebooks(unittest.TestCase):
    def test_each_runs_clean(self):
        paths = sorted(EXAMPLES.glob("notebooks/*.ipynb"))
        self.assertEqual(len(paths), 3)
        for path in paths:
            with self.subTest(path.name):
                outputs = [output for cell in run(path).cells for output in cell.get("outputs", [])]
                self.assertEqual([each for each in outputs if each.get("name") == "stderr"], [])
                self.assertGreaterEqual(sum("image/svg+xml" in each.get("data", {}) for each in outputs), 2)
