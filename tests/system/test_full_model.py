"""--sigma, simulate --from, curve --within and numbers in --let."""

import math

import numpy as np
import pandas as pd

from support import DLPP, Case

PHASES = "y > x - 0.2 ? 1 : 4/3"


class Sigma(Case):
    MEDIUM = "--mean", 1, "--sigma", "x < 0.5 ? 1 : 3"
    U = 2 + 2 * math.sqrt(5)  # μ(X + Y) + 2√(Y ∫σ² dx)

    def test_every_subcommand_takes_it(self):
        for method, error in ("paper", 1e-2), ("polished", 1e-9):
            options = *self.MEDIUM, "--method", method
            value = self.value("solve", *options)
            self.assertAlmostEqual(value / self.U, 1, delta=error)
            curve = self.answer("curve", *options, "--to", "1,1")
            self.assertAlmostEqual(curve["energy"] / self.U, 1, delta=error)
        found = self.answer("converge", *self.MEDIUM, "--levels", 4)
        self.assertAlmostEqual(
            found["extrapolated"], self.U, delta=found["error_estimate"]
        )
        [point] = self.answer("simulate", *self.MEDIUM)["points"]
        self.assertAlmostEqual(point["lower"] / self.U, 1, delta=1e-2)
        self.answer("plot", *self.MEDIUM, "--n", 100, "--out", "a.png")
        shades = pd.read_csv(self.folder / "a.mean.csv")["mean"]
        self.assertEqual(set(shades), {1, 3})

    def test_a_law_with_its_own_deviation_refuses_it(self):
        for law in ("--law", "geometric"), ("--q", 0.5), ("--law", "u"):
            self.refused("--sigma: ", "simulate", *law, "--sigma", 1)
        self.refused("sigma is -1", "solve", "--sigma", "0 - 1")
        self.refused("--sigma: column", "solve", "--sigma", "2x")


class Start(Case):
    def test_files_begin_at_the_start_and_share_the_weights(self):
        run = "simulate", "--n", 20, "--mean", "1 + x", "--seed", 4
        self.answer(*run, "--weights-out", "w.npy")
        files = "--out", "l.npy", "--path", "p.csv", "--weights-out", "v.npy"
        value = self.value(*run, "--from", "0.25,0.6", *files)
        weights = np.load(self.folder / "w.npy")
        np.testing.assert_array_equal(np.load(self.folder / "v.npy"), weights)
        np.save(self.folder / "part.npy", weights[5:, 12:])
        found = self.answer("passage", "--weights", "part.npy")
        self.assertEqual(value, found["value"] / 20)
        grid = np.load(self.folder / "l.npy")
        self.assertEqual((grid.shape, grid[-1, -1]), ((16, 9), value))
        path = pd.read_csv(self.folder / "p.csv")[["i", "j"]] - (5, 12)
        self.assertEqual(path.values.tolist(), found["path"])

    def test_the_limit_is_w(self):
        run = "simulate", "--from", "0.2,0.5", "--at", "1,0.7"
        self.assertIn("limit W", self.call(DLPP, *run).stdout)
        [point] = self.answer(*run)["points"]
        self.assertAlmostEqual(point["lower"], 1.8, delta=1e-9)
        self.refused("no up/right path", *run, "--at", "0.1,1")


class Rivals(Case):
    def routes(self, *words):
        words = "curve", "--method", "polished", *words
        return self.answer(*words)["maximisers"]

    def test_each_has_its_energy_and_its_gradient(self):
        words = "--mean", PHASES, "--to", "0.6,1"
        self.assertEqual(len(self.routes(*words)), 1)
        riding, straight = self.routes(*words, "--within", "1/20")
        root = math.sqrt(0.6)
        np.testing.assert_allclose(
            [riding["energy"], straight["energy"]], [3.2, (1 + root) ** 2]
        )
        np.testing.assert_allclose(
            riding["gradient"] + straight["gradient"],
            [4, 4 / 3, 1 + 1 / root, 1 + root],
            rtol=1e-5,
        )

    def test_an_infinite_slope_is_null(self):
        [route] = self.routes("--source", "y=0:2", "--to", "0.5,0")
        self.assertEqual(route["gradient"], [3, None])

    def test_bad_shares_are_refused(self):
        words = "curve", "--to", "1,1", "--within"
        self.refused("--method polished", *words, 0.1)
        for share in 5, -0.1, "5%":
            self.refused("--within: ", *words, share, "--method", "polished")


class Numbers(Case):
    def test_a_name_has_the_bits_of_its_number(self):
        run = "simulate", "--n", 50, "--samples", 3
        named = self.answer(
            *run,
            *("--let", "r=1/3", "--let", "Sigma = -0.7", "--let", "a=0.4"),
            *("--mean", "1 + x^r", "--sigma", "sigma^2", "--source", "y=a:r"),
        )
        written = self.answer(
            *run,
            *("--mean", "1 + x^(1/3)", "--sigma", "(-0.7)^2"),
            *("--source", "y=0.4:1/3"),
        )
        self.assertEqual(named, written)

    def test_a_file_of_that_name_is_still_a_file(self):
        (self.folder / "0.5").write_text("2\n3\n")
        words = "solve", "--method", "polished", "--let", "r=0.5", "--mean"
        self.assertAlmostEqual(self.value(*words, "r(1)"), 12, delta=1e-9)
        self.refused("r is an array", *words, "r")

    def test_a_store_knows_the_number(self):
        run = "simulate", "--n", 9, "--store", "s", "--mean", "r + x", "--let"
        self.answer(*run, "r=0.5")
        self.refused("r = 0.5", *run, "r=0.6")

    def test_slips_are_refused(self):
        self.refused("no formula uses the number r", "solve", "--let", "r=2")
        self.refused("is taken", "solve", "--let", "x=2", "--mean", "x")
        for value in "0,5", "1/0", "nan":
            self.refused(
                "nor is it a finite number",
                *("solve", "--let", f"r={value}", "--mean", "r"),
            )
