"""Input as people type it, and output that must not mislead."""

import json
import resource
import shlex
import unittest

import numpy as np
import pandas as pd

from support import BUILD, DLPP, Case


class Spellings(Case):
    def test_everyday_spellings_mean_what_the_plain_ones_do(self):
        for typed, plain in [
            ("solve --n 1e2 --at '(1/2, 1)'", "solve --n 100 --at 0.5,1"),
            ("solve --n 2^6 --box [2,1/4] --at min(3,1.5),(1)/8",
             "solve --n 64 --box 2,0.25 --at 1.5,0.125"),
            ("Solve --N 50 --Method ACCURATE --simd Portable",
             "solve --n 50 --method accurate"),
            ("simulate --n 40 --law Geometric --source Y=1/4:2 --seed 1e3",
             "simulate --n 40 --law geometric --source y=0.25:2 --seed 1000"),
            ("simulate --n 40 --source Diagonal:1 --beta 1/2 --samples 2.0",
             "simulate --n 40 --source diagonal:1 --beta 0.5 --samples 2"),
        ]:
            with self.subTest(typed):
                self.assertEqual(self.answer(*shlex.split(typed)),
                                 self.answer(*plain.split()))

    def test_an_experiment_takes_them_too(self):
        program = BUILD / "bin" / "lambda1"
        self.call(program, "--preset", "Quick", "--seed", "1e1", "--out", "a")
        manifest = json.loads(self.contents("a")["run.json"])
        self.assertEqual((manifest["seed"], manifest["preset"]), (10, "quick"))
        done = self.call(program, "--sead", 1, status=2)
        self.assertIn("did you mean --seed?", done.stderr)

    def test_a_slip_gets_help(self):
        for message, words in [
            ("did you mean --samples?", "simulate --sampels=3"),
            ("did you mean --samples?", "simulate --sample 3"),
            ("did you mean simulate?", "simualte"),
            ("did you mean accurate?", "solve --method acurate"),
            ("did you mean geometric?", "solve --law geometirc"),
            ("did you mean sqrt?", "solve --mean sqr(x)"),
            ("called diagonal", "simulate --source y=x:1"),
            ("--n must", "solve --n 1.000"), ("--n must", "solve --n 2.5"),
            ("--seed must", "simulate --seed 1e17"),
            ("expected X,Y", "solve --at (1,1"),
            ("not a finite number", "solve --at 1/0,1"),
            ("not a finite number", "solve --at x,1"),
        ]:
            with self.subTest(words):
                self.refused(message, *words.split())
        done = self.refused("--zebra", "solve", "--zebra")
        self.assertNotIn("did you mean", done.stderr)

    def test_a_dash_is_standard_input(self):
        np.save(self.folder / "w.npy", [[1, 7, 2], [3, 4, 5]])
        for source in ("cat w.npy", "echo '[1 7 2; 3 4 5]'"):
            line = f'{source} | "$0" passage --weights -'
            done = self.call("sh", "-c", line, DLPP)
            self.assertIn("passage time   17", done.stdout)
            self.assertEqual(done.stderr, "dlpp: standard input: "
                             "read 2 x 3 values, from 1 to 7\n")

    def test_npy_types_have_the_spellings_that_numpy_reads(self):
        names = "f8 =f8 |f8 d >d float64 double float f e l >H ? int B"
        for name in names.split():
            values = np.array([[1, 0, 1], [0, 1, 1]], np.dtype(name))
            header = repr({"shape": (2, 3), "descr": name,
                           "fortran_order": False}).encode() + b"\n"
            (self.folder / "w.npy").write_bytes(
                b"\x93NUMPY\1\0" + bytes([len(header), 0]) + header
                + values.tobytes())
            with self.subTest(name):
                found = self.answer("passage", "--weights", "w.npy")
                self.assertEqual(found["value"], 3)

    def test_pandas_stacks_are_read(self):
        frame = pd.DataFrame([[1.5, 7, 2], [3, 4, 5]])
        named = frame.set_axis(list("cab"), axis=1)
        for k, stack in enumerate([
            frame.stack(), frame.stack().rename("w"), named.stack(),
            named.rename_axis(index="day", columns="site").stack(),
            frame.stack().reset_index(),
        ]):
            stack.to_csv(self.folder / "w.csv")
            with self.subTest(k):
                found = self.answer("passage", "--weights", "w.csv")
                self.assertEqual(found["value"], 1.5 + 7 + 4 + 5)


class Output(Case):
    def test_a_variance_beyond_double_precision_is_not_0(self):
        run = ["simulate", "--n", 64, "--samples", 9, "--law"]
        plain = self.answer(*run, "u")["points"][0]
        for power in (-200, 200):
            law = f"1e{power}*u"
            found = self.answer(*run, law)
            point = found["points"][0]
            self.assertIsNone(point["variance"])
            self.assertIn("beyond double precision", found["warnings"][0])
            error = point["stderr"] / 10**power
            self.assertAlmostEqual(error, plain["stderr"])
            text = self.call(DLPP, *run, law).stdout.split()[-1]
            digits, exponent = text.split("e")
            shown = float(digits) * 10.0**(int(exponent) - 2 * power)
            self.assertAlmostEqual(shown / plain["variance"], 1, delta=5e-4)

    def test_converge_gives_no_error_of_0_that_it_does_not_know(self):
        run = ["converge", "--mean", "x < 0.3337 ? 1 : 3", "--coarsest", 20,
               "--levels", 4]
        found = self.answer(*run)
        self.assertIsNone(found["order"])
        self.assertIsNone(found["rows"][-1]["error"])
        self.assertNotIn("0.00e+00", self.call(DLPP, *run).stdout)

    def test_one_site_more_than_cells_gets_a_remark_whose_advice_holds(self):
        cells = np.random.default_rng(5).uniform(1, 9, (6, 6))
        np.save(self.folder / "m.npy", cells)
        run = ["simulate", "--mean-file", "m.npy", "--law", "mu", "--n"]
        self.assertIn("end at the point 5/6,5/6, or use --n 5",
                      self.call(DLPP, *run, 6).stderr)
        self.assertNotIn("twice", self.call(DLPP, *run, 5).stderr)
        time = self.answer("passage", "--weights", "m.npy")["value"]
        self.assertAlmostEqual(5 * self.value(*run, 5), time)
        ended_early = self.value(*run, 6, "--at", "5/6,5/6")
        self.assertAlmostEqual(6 * ended_early, time)

    @unittest.skipIf("sanitize" in BUILD.name, "needs no address limit")
    def test_a_mesh_that_cannot_fit_is_refused_before_it_is_made(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (600_000_000,) * 2)

        self.refused("GB of memory", "solve", "--n", "4e6", "--box", "1,1e-6",
                     "--method", "accurate", preexec_fn=limit)

    def test_the_polished_method_needs_no_lattice(self):
        flags = "--method", "polished", "--box", "4e4,1e4"
        self.assertAlmostEqual(self.value("solve", *flags), 9e4, delta=1e-6)
        # The source alone gains 3 for each unit of x, and 1.5 for each of y.
        answer = self.answer("curve", *flags, "--to", "4e4,1e4",
                             "--source", "y=0:2")
        self.assertAlmostEqual(answer["value"], 13.5e4, delta=1e-4)

    @unittest.skipIf("sanitize" in BUILD.name, "needs no address limit")
    def test_a_long_list_of_points_is_read_back_in_little_memory(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (600_000_000,) * 2)

        for name in ("u.csv", "u.npy"):
            self.call(DLPP, "simulate", "--n", 1800, "--out", name)
        read = [DLPP, "passage", "--threads", 1, "--weights"]
        self.assertEqual(self.call(*read, "u.csv", preexec_fn=limit).stdout,
                         self.call(*read, "u.npy").stdout)
