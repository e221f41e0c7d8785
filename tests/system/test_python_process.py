"""The Python package beside signals, threads and other processes."""

import multiprocessing
import signal
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

import dlpp
from support import CHECKOUT, Case, wait_for

ROUGH = dlpp.Medium("1 + 0.5*sin(300*(x - y))*cos(211*x*y)")


class Stop(Exception):
    pass


class Signals(Case):
    def on_alarm(self, handler, interval=0):
        self.addCleanup(
            signal.signal,
            signal.SIGALRM,
            signal.signal(signal.SIGALRM, handler),
        )
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        signal.setitimer(signal.ITIMER_REAL, 0.2, interval)

    def test_a_handler_that_raises_ends_calls_that_would_take_hours(self):
        def stop(*_):
            raise Stop

        medium = dlpp.Medium()
        u = dlpp.solve(medium, n=10)
        tiny_steps = {"eps": 1e-5, "directions": 10**6}
        for call in (
            partial(dlpp.solve_at, medium, (1, 1), n=10**7),
            partial(dlpp.solve_at, ROUGH, [(1, 1)] * 9999, method="polished"),
            partial(dlpp.ensemble, medium, (1, 1), n=10**7, samples=3),
            partial(dlpp.optimal_curve, medium, u, (1, 1), **tiny_steps),
            partial(
                dlpp.optimal_curve,
                medium,
                u,
                (1, 1),
                **tiny_steps,
                as_printed=True
            ),
            partial(
                dlpp.energy,
                dlpp.Medium("2 + sin(1e8*x)"),
                np.linspace((0, 0), (1, 1), 10**4),
            ),
            partial(dlpp.tracy_widom.gse.pdf, np.zeros(2 * 10**7)),
        ):
            self.on_alarm(stop)
            self.assertRaises(Stop, call)
        np.testing.assert_array_equal(dlpp.solve(medium, n=10), u)

    def test_a_handler_that_returns_leaves_the_call_alone(self):
        call = partial(dlpp.solve_at, dlpp.Medium(), (1, 1), n=60000)
        expected = call()
        self.on_alarm(lambda *_: None, interval=0.01)
        self.assertEqual(call(), expected)

    def test_ctrl_c_leaves_a_store_whole(self):
        child = self.start(
            sys.executable,
            "-c",
            "import dlpp, signal, sys\n"
            "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
            "medium = dlpp.Medium()\n"
            "try: dlpp.ensemble(medium, (1, 1), samples=1e7, store='s')\n"
            "except KeyboardInterrupt: sys.exit(7)",
        )
        records = self.folder / "s/samples.bin"
        wait_for(lambda: records.exists() and records.stat().st_size > 0)
        child.send_signal(signal.SIGINT)
        self.assertEqual(child.wait(), 7)
        stored, rest = divmod(records.stat().st_size, 3 * 8)
        self.assertEqual(
            (rest, set(self.contents("s"))), (0, {"samples.bin", "store.json"})
        )
        more = partial(
            dlpp.ensemble, dlpp.Medium(), (1, 1), samples=stored + 5
        )
        np.testing.assert_array_equal(more(store=records.parent), more())

    def test_signals_and_mpi_are_left_to_the_interpreter(self):
        self.call(
            sys.executable,
            "-c",
            "import numpy, re, threading\n"
            "read = lambda name: open('/proc/self/' + name).read()\n"
            "status = lambda: re.findall('Sig[CI]g.*', read('status'))\n"
            "threading.Thread().start()\n"
            "before = status()\n"
            "import dlpp\n"
            "dlpp.ensemble(dlpp.Medium(), (1, 1), samples=2, store='s')\n"
            "assert status() == before\n"
            "assert 'libmpi' not in read('maps')",
            env={"OMPI_COMM_WORLD_SIZE": "4"},
        )


class Sharing(Case):
    def test_other_threads_run_during_a_call(self):
        """The call cannot end before this thread has written to its pipe."""
        store = self.folder / "s"
        store.mkdir()
        self.call("mkfifo", store / "store.json")
        with ThreadPoolExecutor() as pool:
            call = pool.submit(
                dlpp.ensemble, dlpp.Medium(), (1, 1), store=store
            )
            (store / "store.json").write_text("{}")
            self.assertRaisesRegex(ValueError, "damaged", call.result)

    def test_each_thread_gets_only_its_own_warnings(self):
        together = threading.Barrier(2, timeout=60)
        heard = {}

        def hear(message, *_):
            heard[threading.get_ident()].append(str(message))

        def work(mean):
            own = heard[threading.get_ident()] = []
            for _ in range(5):
                together.wait()
                dlpp.solve_at(dlpp.Medium(mean), (1, 1), n=4)
            return own

        with warnings.catch_warnings(), ThreadPoolExecutor(2) as pool:
            warnings.simplefilter("always")
            warnings.showwarning = hear
            matlab, python = pool.map(work, ["1^2^3", "x > 2 and 3 or 1"])
        for own, language in (matlab, "in MATLAB"), (python, "in Python"):
            self.assertEqual(own, own[:2] * 5)
            self.assertIn(language, own[0])
            self.assertIn("but U is in", own[1])

    def test_threads_and_processes_give_the_same_bits(self):
        media = [dlpp.Medium(np.full((3, 2), 1.0 + k)) for k in range(6)]
        call = partial(dlpp.ensemble, points=(1, 1), n=1200, samples=40)
        expected = [call(medium) for medium in media]  # this starts threads
        with ThreadPoolExecutor(3) as pool:
            np.testing.assert_array_equal(
                list(pool.map(call, media)), expected
            )
        for method in "fork", "spawn":
            with multiprocessing.get_context(method).Pool(
                2, dlpp.set_threads, [2]
            ) as pool:
                np.testing.assert_array_equal(pool.map(call, media), expected)
                self.assertEqual(
                    pool.apply(dlpp.threads),
                    1 if method == "fork" else dlpp.threads(),
                )
                self.assertRaises(ValueError, pool.apply, dlpp.Medium, ["1 +"])

    def test_a_forked_child_has_threads_if_its_parent_used_one(self):
        self.call(
            sys.executable,
            "-c",
            "import dlpp, multiprocessing\n"
            "def work(count):\n"
            "    dlpp.set_threads(count)\n"
            "    u = dlpp.solve(dlpp.Medium('1 + x'), n=1500)\n"
            "    return dlpp.threads(), u[-1, -1]\n"
            "most = dlpp.threads()\n"
            "_, value = work(1)\n"
            "with multiprocessing.get_context('fork').Pool(1) as pool:\n"
            "    assert pool.apply(work, [most]) == (most, value)",
        )

    def test_the_interpreter_can_exit_while_a_daemon_thread_computes(self):
        self.call(
            sys.executable,
            "-c",
            "import dlpp, threading, time\n"
            "medium = dlpp.Medium('1 + x')\n"
            "work = lambda: dlpp.solve_at(medium, (1, 1), n=1e7)\n"
            "threading.Thread(target=work, daemon=True).start()\n"
            "time.sleep(0.3)",
        )


class Building(Case):
    def test_an_interpreter_gives_its_pybind11_from_any_folder(self):
        """A stand-in for pybind11 stops CMake as soon as it is found."""
        package = self.folder / "été 26/pybind11"
        package.mkdir(parents=True)
        for name, text in {
            "__init__.py": "def get_cmake_dir(): return __path__[0]",
            "__main__.py": "import shlex; print(shlex.quote(__file__[:-12]))",
            "pybind11Config.cmake": 'message(FATAL_ERROR "The stand-in")',
            "pybind11ConfigVersion.cmake": "set(PACKAGE_VERSION 3.0)\n"
            "set(PACKAGE_VERSION_COMPATIBLE ON)",
        }.items():
            (package / name).write_text(text)
        done = self.call(
            *("cmake", "-S", CHECKOUT, "-B", "b", "-G", "Ninja"),
            *("-DDLPP_USE_MPI=OFF", "-DDLPP_BUILD_PYTHON=ON"),
            f"-DDLPP_PYTHON={sys.executable}",
            env={"PYTHONPATH": str(package.parent)},
            status=1,
        )
        self.assertIn("The stand-in", done.stderr)
