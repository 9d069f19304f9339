"""Runs whole processes and reports their time and peak memory."""

import json
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
ERGON = BUILD / "ergon"


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    code: int | None  # None if the time limit ended it.
    output: str
    cpu_seconds: float

    @property
    def answer(self) -> dict[str, Any]:
        """The JSON object that ergon printed, or nothing."""
        return dict(json.loads(self.output)) if self.code in (0, 3) and self.output else {}


def run(command: Sequence[object], limit: float = 600, cwd: Path | None = None) -> Run:
    """One run under LC_ALL=C. At the time limit its whole process group is killed."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(word) for word in command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.DEVNULL,
            cwd=cwd,
            env={**os.environ, "LC_ALL": "C"},
            start_new_session=True,
        )
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        code = None if seconds >= limit else process.returncode
        text = output.read().decode(errors="replace")
        return Run(seconds, usage.ru_maxrss * 1024, code, text, usage.ru_utime + usage.ru_stime)


def best(command: Sequence[object], repeats: int = 3, limit: float = 600, codes: Sequence[int] = (0,)) -> Run:
    """The fastest of several runs. One that hits the limit, or takes very long, is not repeated."""
    runs = [run(command, limit)]
    while len(runs) < repeats and runs[0].code is not None and runs[0].seconds < 15:
        runs.append(run(command, limit))
    if runs[0].code is not None and runs[0].code not in codes:
        raise SystemExit(f"exit code {runs[0].code} from {' '.join(map(str, command))}")
    return min(runs, key=lambda one: one.seconds)


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """In Markdown, ready for docs/."""
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
