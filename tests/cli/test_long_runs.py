"""Runs that are cut short."""

import json
import signal
import subprocess
import time

from harness import ERGON, CliTest


class LongRuns(CliTest):
    def start(self, *arguments):
        return subprocess.Popen(
            [ERGON, *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    def test_a_call_that_cannot_be_stopped_ends_with_unknown(self):
        with self.start("reach", "-", "--timeout", "0.1", "--json") as process:
            self.assertEqual(process.wait(60), 3)
            self.assertEqual(json.loads(process.stdout.read())["verdict"], "unknown")

    def test_ctrl_c_leaves_no_half_written_file(self):
        output = self.write("closure.ea", "old")
        with self.start("closure", "-", "-o", output) as process:
            while len(list(self.folder.iterdir())) < 2 and process.poll() is None:
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), 3)
        self.assertEqual(list(self.folder.iterdir()), [output])
        self.assertEqual(output.read_text(), "old")

    def test_a_closed_pipe_is_no_crash(self):
        with self.start("generate", "random", "--states", 20_000) as process:
            process.stdout.close()
            self.assertEqual(process.wait(60), 0)
            self.assertEqual(process.stderr.read(), b"")
