"""Runs that are cut short."""

import json
import os
import pty
import re
import select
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

    def shell(self, script, **variables):
        environment = {**os.environ, "HOME": str(self.folder), "PATH": f"{os.path.dirname(ERGON)}:{os.environ['PATH']}"}
        options = {"cwd": self.folder, "env": environment | variables, "capture_output": True, "text": True}
        return subprocess.run(["bash", "-c", script], check=True, **options).stdout

    def test_a_call_that_cannot_be_stopped_ends_with_unknown(self):
        with self.start("reach", "-", "--timeout", "0.1", "--json") as process:
            self.assertEqual(process.wait(60), 3)
            self.assertEqual(json.loads(process.stdout.read())["verdict"], "unknown")

    def test_a_signal_leaves_no_half_written_file(self):
        output = self.write("closure.ea", "old")
        for sent, code in ((signal.SIGINT, 3), (signal.SIGTERM, -signal.SIGTERM)):
            with self.start("closure", "-", "-o", output) as process:
                while len(os.listdir(f"/proc/{process.pid}/task")) < 2:  # The watchdog starts after the file is open.
                    time.sleep(0.01)
                self.assertEqual(len(list(self.folder.iterdir())), 2)
                process.send_signal(sent)
                self.assertEqual(process.wait(60), code)
            self.assertEqual(list(self.folder.iterdir()), [output])
            self.assertEqual(output.read_text(), "old")

    def test_no_input_is_written_over(self):
        model = self.write("m.ea", (CASES / "car.ea").read_text())
        self.refused("names the input", "buchi", model, "-o", "m.ea")
        self.refused("the same file", "buchi", model, "-o", "out", "--certificate", "./out")
        self.assertIn("names the input", self.shell("ergon buchi - -o m.ea < m.ea 2>&1 || true"))
        self.assertEqual(model.read_text(), (CASES / "car.ea").read_text())

    def test_the_log_stays_out_of_the_file_when_standard_error_is_closed(self):
        shutil.copy(CASES / "car.ea", self.folder)
        self.assertEqual(self.shell("ergon buchi car.ea -v -o out 2>&- && cat out"), self.shell("ergon buchi car.ea"))

    def test_a_link_to_a_new_file_stays_a_link(self):
        (self.folder / "link").symlink_to("new")
        self.ergon("buchi", CASES / "car.ea", "-o", "link")
        self.assertIn("is 12", (self.folder / "new").read_text())

    def test_limits_hold_while_the_output_waits_for_its_reader(self):
        with self.start("generate", "random", "--states", 20_000, "--timeout", "0.5") as process:
            self.assertEqual(process.wait(60), 3)
        self.ergon("generate", "random", "--states", 20_000, "-o", "m.ea")
        with self.start("reach", self.folder / "m.ea", "--all-states") as process:
            process.stdout.read(1)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), 3)

    def test_graphviz_ends_with_the_program(self):
        os.mkfifo(self.folder / "alive")
        self.write("dot", f"#!/bin/sh\nexec sleep 600 > {self.folder}/alive\n").chmod(0o755)
        environment = {"PATH": f"{self.folder}:{os.environ['PATH']}"}
        with subprocess.Popen([ERGON, "draw", CASES / "car.ea", "--to", "svg"], env=os.environ | environment) as process:
            with open(self.folder / "alive") as alive:
                process.kill()
                self.assertEqual(select.select([alive], [], [], 60)[0], [alive])

    def test_no_plain_text_gets_the_name_of_a_packed_file(self):
        self.refused("does not compress", "generate", "ring", "-o", "ring.ea.GZ")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_batch_goes_on_after_such_a_call(self):
        with self.start("buchi", "-", CASES / "car.ea", "--timeout", "2", "--json") as process:
            self.assertEqual(process.wait(60), 3)
            self.assertEqual([json.loads(line)["verdict"] for line in process.stdout], ["unknown", "yes"])

    def test_a_batch_goes_on_after_a_model_is_killed(self):
        with self.start("buchi", "-", CASES / "car.ea", "--json") as process:
            while not (child := subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True).stdout):
                self.assertIsNone(process.poll())
            os.kill(int(child), signal.SIGKILL)
            self.assertEqual(process.wait(60), 3)
            first, second = map(json.loads, process.stdout)
        self.assertIn("killed", first["reason"])
        self.assertEqual(second["least"], ">=12")

    def test_a_closed_pipe_is_no_crash(self):
        with self.start("generate", "random", "--states", 20_000) as process:
            process.stdout.close()
            self.assertEqual(process.wait(60), 0)
            self.assertEqual(process.stderr.read(), b"")

    def test_a_full_disk_is_an_error(self):
        self.refused("No space left", "generate", "random", "-o", "/dev/full")
        with open("/dev/full", "w") as full:
            command = [ERGON, "buchi", CASES / "car.ea", "--certificate", self.folder / "c.json"]
            self.assertIn(b"No space left", subprocess.run(command, stdout=full, stderr=subprocess.PIPE).stderr)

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
        self.write("machines", ":\n")
        for names in (["a", "b"], ["c"]):
            for name in names:
                shutil.copy(CASES / "car.ea", self.folder / "models" / f"{name}.ea")
            self.shell(command)
        lines = (self.folder / "results.jsonl").read_text().splitlines()
        self.assertEqual([json.loads(line)["least"] for line in lines], [">=12"] * 3)

    def test_the_documented_array_task_keeps_its_result(self):
        script = re.search(r"^#!/bin/sh.*?(?=```)", (ROOT / "docs/batches.md").read_text(), re.M | re.S)[0]
        for second in ("car.ea", "missing.ea"):
            self.write("models.txt", f"other.ea\n{CASES / second}\n")
            self.shell(script, SLURM_ARRAY_TASK_ID="2")
            self.assertEqual(json.loads((self.folder / "results/2.json").read_text())["least"], ">=12")
