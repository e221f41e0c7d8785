"""Other laws, lattice variables and polymers, from the command line."""

import itertools
import math
import os

import numpy as np
import pandas as pd

from support import DLPP, Case, code_blocks

POLYMER = ["simulate", "--law", "mu*normal(u)", "--mean", "1 + (i == 0)",
           "--beta", 0.7, "--n", 90, "--box", "1,0.5"]


def over_all_paths(weights):
    """The weight of each up/right path."""
    m, n = weights.shape
    steps = range(m + n - 2)
    for east in itertools.combinations(steps, m - 1):
        i = np.cumsum([0] + [step in east for step in steps])
        yield weights[i, np.arange(m + n - 1) - i].sum()


class Models(Case):
    def test_passage_gives_the_logarithm_of_the_sum_over_all_paths(self):
        weights = np.random.default_rng(3).normal(size=(5, 3))
        np.save(self.folder / "w.npy", weights)
        found = self.answer("passage", "--weights", "w.npy", "--beta", 0.4)
        total = sum(math.exp(0.4 * w) for w in over_all_paths(weights))
        self.assertAlmostEqual(found["value"], math.log(total) / 0.4, 12)

    def test_simulate_gives_that_over_n(self):
        found = self.value("simulate", "--law", "i - j*j/n", "--beta", 2,
                           "--n", 4, "--at", "1,0.5")
        i, j = np.indices((5, 3))
        total = sum(math.exp(2 * w) for w in over_all_paths(i - j * j / 4))
        self.assertAlmostEqual(found, math.log(total) / 8, 12)

    def test_every_sample_is_written_for_numpy_and_pandas(self):
        run = [*POLYMER, "--samples", 7, "--at", "1,0.5", "--at", "0.2,0.1"]
        points = self.answer(*run, "--samples-out", "s.npy")["points"]
        self.answer(*run, "--samples-out", "s.csv", "--out", "first.npy")
        samples = np.load(self.folder / "s.npy")
        np.testing.assert_allclose(samples.mean(0),
                                   [point["value"] for point in points])
        self.assertEqual(samples[0, 1],
                         np.load(self.folder / "first.npy")[18, 9])
        table = pd.read_csv(self.folder / "s.csv",
                            float_precision="round_trip")
        self.assertEqual(list(table), ["sample", "at_1_0.5", "at_0.2_0.1"])
        np.testing.assert_array_equal(table, np.c_[np.arange(7), samples])

    def test_plot_draws_negative_weights_and_their_geodesics(self):
        done = self.call(DLPP, "plot", "--law", "normal(u) - 2", "--n", 60,
                         "--to", "1,0.5", "--out", "p.png")
        self.assertIn("so only samples are drawn", done.stderr)
        levels = pd.read_csv(self.folder / "p.sample.csv")["level"]
        self.assertLess(levels.min(), -1)
        paths = pd.read_csv(self.folder / "p.geodesics.csv")
        self.assertEqual(list(paths.iloc[-1]), [9, 1, 0.5])

    def test_barred_sites_do_not_take_the_levels_of_a_plot(self):
        self.call(DLPP, "plot", "--law", "j > i ? -1e9 : u", "--n", 60,
                  "--out", "p.png")
        levels = pd.read_csv(self.folder / "p.sample.csv")["level"]
        self.assertGreater(levels[levels > 0].nunique(), 5)

    def test_refusals_give_the_reason_and_write_nothing(self):
        for message, line in [
            ("limit shape of the law 'u' is unknown", "solve --law u"),
            ("positive temperature", "curve --beta 1 --to 1,1"),
            ("uses i, j or n", "converge --mean 1+i"),
            ("--beta: beta must be positive", "simulate --beta 0"),
            ("--law must be exponential, geometric, or a formula",
             "simulate --law uniform"),
            ("--mean: 'u' uses u or mu", "simulate --mean u"),
            ("--source: 'mu' uses u or mu", "simulate --source y=0:mu"),
            ("--law says u", "simulate --q 0.5 --law u"),
            ("NaN at the site i = 0, j = 0",
             "simulate --law log(-u) --samples-out s.csv"),
            ("--out and --samples-out name the same file",
             "simulate --out a.npy --samples-out ./a.npy"),
        ]:
            self.refused(message, *line.split())
        self.assertEqual(self.contents(), {})


class Recipes(Case):
    """The shell recipes of the manual. test_new_user.py runs those in C++."""

    def recipe(self, words):
        """The mean and its standard error, from the recipe with the words."""
        script, = [block
                   for block in code_blocks("docs/guide/recipes.md", "sh")
                   if words in block]
        path = f"{DLPP.parent}:{os.environ['PATH']}"
        done = self.call("sh", "-ec", script, env={"PATH": path})
        self.assertEqual(done.stderr, "")
        rows = [line.split() for line in done.stdout.splitlines()]
        return [(float(row[2]), float(row[3]))
                for row in rows if row[0] != "x"]

    def check(self, estimate, expected, bias=0):
        self.assertAlmostEqual(estimate[0], expected,
                               delta=4.9 * estimate[1] + bias)

    def test_uniform_weights(self):
        self.check(self.recipe("--law u ")[0], 5 / 3)

    def test_stationary(self):
        self.check(self.recipe("1/0.6")[0], 1 / 0.6 + 0.5 / 0.4)

    def test_log_gamma(self):
        def digamma(x):
            return (math.lgamma(x + 1e-5) - math.lgamma(x - 1e-5)) / 2e-5
        self.check(self.recipe("gamma")[0], -digamma(0.6) - digamma(0.9) / 2)

    def test_half_space(self):
        critical, weak = self.recipe("j >= i")
        size = 1001
        for estimate, mean in [(critical, -1.2065335746),
                               (weak, -2.3068848932 * math.sqrt(2))]:
            # The next term is of order 1 in L: at most one more row's 4.
            self.check(estimate, (4 * size + (16 * size) ** (1 / 3) * mean)
                       / 1000, 4 / 1000)

    def test_rates(self):
        self.recipe("wishart")
        names = {"print": lambda *values: None}
        code = code_blocks("docs/guide/recipes.md", "python")[0]
        exec(code.replace('"wishart', f'"{self.folder}/wishart'), names)
        for power in (1, 2):
            a, b = names["times"] ** power, names["tops"] ** power
            error = math.sqrt(a.var() / a.size + b.var() / b.size)
            self.check((a.mean(), error), b.mean())
