"""Bash completion."""

import subprocess

from harness import ERGON, ROOT, CliTest


class Completion(CliTest):
    def complete(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _ergon "$1"; echo "${COMPREPLY[*]}"'
        command = ["bash", "-c", script, ROOT / "packaging/ergon.bash", ERGON, *words]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()

    def test_commands_options_and_choices(self):
        self.assertEqual(self.complete("bu"), ["buchi"])
        self.assertEqual(self.complete("--v"), ["--version"])
        self.assertEqual(self.complete("reach", "--least-"), ["--least-capacity"])
        self.assertEqual(self.complete("cover", "--engine", "pr"), ["pruned"])
        self.assertEqual(self.complete("draw", "--plot", "fr"), ["frontier"])
        self.assertEqual(self.complete("generate", "ri"), ["ring"])
