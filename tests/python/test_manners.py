"""Errors, warnings, limits, threads and signals."""

import concurrent.futures
import multiprocessing
import os
import signal
import subprocess
import sys
import textwrap
import threading
import time
import unittest

import ergon
from support import EXAMPLES, endless_net, example


class Manners(unittest.TestCase):
    def test_bad_input_raises_with_its_place(self):
        with self.assertRaises(ergon.InputError) as caught:
            ergon.parse("state a initial\na -> b : 2y")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 11))
        with self.assertRaisesRegex(ergon.InputError, "cannot open it") as caught:
            ergon.load("missing.ea")
        self.assertEqual(caught.exception.file, "missing.ea")
        with self.assertRaisesRegex(ergon.InputError, "least_capacity asks .* and capacity gives"):
            example("car.ea").buchi(least_capacity=True, capacity=3)
        for text in (b"\xff\xfe\x00", b"\x1f\x8b\x00", "\ud800 ->", "\0"):
            self.assertRaises(ergon.InputError, ergon.parse, text)

    def test_a_warning_points_at_the_caller(self):
        with self.assertWarnsRegex(ergon.ModelWarning, "no state is accepting") as caught:
            answer = ergon.parse("state a initial\na -> a").reach()
        self.assertEqual((caught.filename, len(answer.warnings)), (__file__, 1))

    def test_a_limit_gives_unknown(self):
        for limit in ({"timeout": 0.01}, {"timeout": 0.2}, {"memory": 1}):
            answer = endless_net().cover(target="one59 >= 1", **limit)
            self.assertEqual(answer.verdict, "unknown")
            self.assertIn(f"({next(iter(limit))})", answer.reason)
        self.assertRaises(ergon.Undecided, ergon.generate, "random", states=10**6, timeout=0)

    def test_other_threads_run_and_ctrl_c_interrupts(self):
        signal.signal(signal.SIGINT, signal.default_int_handler)  # A job in the background starts with it ignored.
        # The timer can fire only if the search has let go of the GIL. Without the signal, it would end as unknown.
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            endless_net().cover(target="one59 >= 1", timeout=60)
        self.assertEqual(example("car.ea").buchi().verdict, "yes")
        used = time.process_time()
        time.sleep(0.3)
        self.assertLess(time.process_time() - used, 0.25, "the search goes on")

    def test_threads_solve_at_once(self):
        car, net, golden = example("car.ea"), example("mutex.spec"), example("golden.ea")

        def ask(energy):
            return car.buchi(energy=energy).verdict, net.cover().verdict, golden.buchi(energy=energy).verdict

        with concurrent.futures.ThreadPoolExecutor(6) as pool:
            found = list(pool.map(ask, range(60)))
        self.assertEqual(found, [("yes" if e >= 12 else "no", "no", "yes" if e >= 2 else "no") for e in range(60)])

    def test_a_forked_process_can_ask(self):
        car = example("car.ea")
        car.buchi()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            answers = pool.map(car.ask, [ergon.Query("buchi", energy=energy) for energy in (11, 12)])
        self.assertEqual([answer.verdict for answer in answers], ["no", "yes"])

    def survives(self, script):
        done = subprocess.run([sys.executable, "-B", "-c", textwrap.dedent(script), EXAMPLES], capture_output=True, text=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def test_the_interpreter_ends_well_while_a_daemon_asks(self):
        self.survives("""
            import ergon, sys, threading, time
            car = ergon.load(sys.argv[1] + "/car.ea")
            def ask():
                while True:
                    car.buchi()
            threading.Thread(target=ask, daemon=True).start()
            time.sleep(0.2)
        """)

    def test_memory_that_is_refused_for_a_number_gives_unknown(self):
        printed = self.survives("""
            import ergon, resource
            squares = ergon.parse("state s0 initial\\nstate s40 accepting\\n" + "".join(f"s{i} -> s{i + 1} : 10^90000 * x\\n" for i in range(3000)))
            size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (size + (40 << 20), -1))
            print(squares.reach(accepting="s3000", energy=1, engine="plain").reason)
            resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
            print(ergon.parse("state a initial accepting").reach().verdict)
        """)
        self.assertEqual(printed, "out of memory\nyes\n")

    def test_limits_may_be_texts(self):
        self.assertEqual(example("car.ea").buchi(timeout="60", memory=4000.0).verdict, "yes")
        for bad in ("soon", -1, float("nan")):
            self.assertRaises(ergon.InputError, example("car.ea").buchi, timeout=bad)
            self.assertRaises(ergon.InputError, ergon.evaluate, "x", memory=bad)

    def test_it_needs_none_of_the_optional_packages(self):
        script = "import sys, runpy; sys.modules.update(numpy=None, pandas=None, networkx=None); del sys.argv[0]; runpy.run_path(sys.argv[0])"
        done = subprocess.run([sys.executable, "-B", "-c", script, EXAMPLES / "python/three_models.py", EXAMPLES], capture_output=True)
        self.assertEqual((done.returncode, done.stderr, len(done.stdout.splitlines())), (0, b"", 3))
