"""Runs that are cut short."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import time

from harness import CASES, ERGON, ROOT, CliTest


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

    def test_a_full_disk_is_an_error(self):
        self.refused("No space left", "generate", "random", "-o", "/dev/full")

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        with subprocess.Popen([ERGON, "reach", "-"], stdin=subprocess.PIPE, stderr=terminal) as process:
            self.assertIn(b" MiB", os.read(screen, 100))
            process.kill()
        os.close(screen)
        os.close(terminal)

    def test_the_documented_batch_resumes(self):
        command = re.search(r"^parallel .*?results.jsonl$", (ROOT / "docs/batches.md").read_text(), re.M | re.S)[0]
        (self.folder / "models").mkdir()
        environment = {**os.environ, "HOME": str(self.folder), "PATH": f"{os.path.dirname(ERGON)}:{os.environ['PATH']}"}
        self.write("machines", ":\n")
        for names in (["a", "b"], ["c"]):
            for name in names:
                shutil.copy(CASES / "car.ea", self.folder / "models" / f"{name}.ea")
            subprocess.run(["bash", "-c", command], cwd=self.folder, env=environment, check=True, capture_output=True)
        lines = (self.folder / "results.jsonl").read_text().splitlines()
        self.assertEqual([json.loads(line)["least"] for line in lines], [">=12"] * 3)
