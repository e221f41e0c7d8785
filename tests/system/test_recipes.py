"""The recipes with arrays and paths, each against its exact answer."""

import math
import os
import re
from unittest import mock

import numpy as np
import pandas as pd

from support import CHECKOUT, DLPP, Case, code_blocks

GOE_MEAN, GUE_MEAN, GUE_DEVIATION = -1.2065335746, -1.7710868074, 0.9017731382


class Recipes(Case):
    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        patch = mock.patch.dict(
            os.environ, PATH=f"{DLPP.parent}:{os.environ['PATH']}"
        )
        patch.start()
        self.addCleanup(patch.stop)

    def block(self, language, words):
        (block,) = [
            one
            for one in code_blocks("docs/guide/recipes.md", language)
            if words in one
        ]
        return block

    def python(self, words, **names):
        exec(
            self.block("python", words),
            names := {"print": lambda *values: None, **names},
        )
        return names

    def shell(self, words):
        """The numbers of each row that the recipe prints."""
        lines = self.call(
            "sh", "-ec", self.block("sh", words)
        ).stdout.splitlines()
        return [
            [float(word) for word in line.split()]
            for line in lines
            if re.match(r" *\d", line)
        ]

    def test_tasep_has_the_current_and_the_densities_of_its_riemann_problem(
        self,
    ):
        tasep = self.python("def tasep")["tasep"]
        t, seeds = 300, 24
        sites = np.arange(-4 * t, 4 * t) + 1

        def queue(current):
            return (1 + math.sqrt(1 - 2 * current)) / 2

        for left, right, random, current, behind, ahead in [
            (0.5, 0.5, False, 0.25, queue(0.25), 0.5),
            (0.1, 0.6, False, 0.18, 0.1, (1 - math.sqrt(1 - 4 * 0.18)) / 2),
            (0.3, 0.3, True, 0.25, queue(0.25), (1 - 0.075) / 2),
        ]:  # ρ = (1 - s/t)/2 in the fan
            rows = []
            for seed in range(seeds):
                density = np.where(sites <= 0, left, right)
                eta = (
                    np.random.default_rng(seed).random(sites.size) < density
                    if random
                    else np.diff(
                        np.floor(np.cumsum(density) + 1e-9), prepend=0
                    )
                    > 0
                )
                now = tasep(eta, t, 2, 1, seed)
                rows.append(
                    [
                        ((now > 0).sum() - eta[sites > 0].sum()) / t,
                        np.isin(np.arange(-60, -15), now).mean(),
                        np.isin(np.arange(15, 30), now).mean(),
                    ]
                )
            # Student's quantile for a risk of 1e-6. A current is off by order
            # t^(-2/3), and a density by one particle in its window.
            margins = 6.6 * np.std(rows, axis=0, ddof=1) / math.sqrt(seeds)
            biases = [1.5 * t ** (-2 / 3), 1 / 45, 1 / 15]
            np.testing.assert_array_less(
                abs(np.mean(rows, axis=0) - [current, behind, ahead]),
                margins + biases,
            )

    def test_tasep_is_exact_inside_its_light_cone_and_false_beyond_it(self):
        names = self.python("def tasep")
        self.python("np.histogram", **names)
        t = 200
        eta = np.arange(2 * t) % 5 > 0  # density 0.8, whose current is 0.16

        def current(eta):
            return (
                (names["tasep"](eta, t) > 0).sum() - eta[t:].sum()
            ) / t

        # The count has a variance of order t^(2/3), since the data have none.
        self.assertAlmostEqual(current(eta), 0.16, delta=2 * t ** (-2 / 3))
        step = np.r_[np.ones(t - 10, bool), eta[:20], np.zeros(t - 10, bool)]
        self.assertGreater(current(step), 0.16 + 2 * t ** (-2 / 3))

    def test_line_to_point(self):
        [[_, _, mean, error, _]] = self.shell("i + j < n")
        size = (
            501  # the next term is of order 1 in L: at most one more site's 2
        )
        self.assertAlmostEqual(
            mean,
            (2 * size + GOE_MEAN * (2 * size) ** (1 / 3)) / 500,
            delta=4.9 * error + 2 / 500,
        )

    def test_quenched_rates(self):
        names = self.python("b.npy")
        a, b, z = names["a"], names["b"], names["z"][names["shape"].argmin()]
        scale = ((a + z) ** -3.0).sum() + ((b - z) ** -3.0).sum()
        [[_, _, mean, error, _]] = self.shell("--let a=a.npy")
        # The manual's limit, and then the mean of the Tracy-Widom law.
        # The next term is of order 1.
        self.assertAlmostEqual(
            4000 * mean,
            4000 * names["shape"].min() + GUE_MEAN * scale ** (1 / 3),
            delta=4.9 * GUE_DEVIATION * scale ** (1 / 3) / math.sqrt(100) + 2,
        )

    def test_geodesics_form_a_tree(self):
        self.shell("tree.csv")
        table = pd.read_csv("tree.csv")
        table[["from_i", "from_j"]] = table.groupby("point")[
            ["i", "j"]
        ].shift()
        sites, edges = (
            table[["i", "j"]].drop_duplicates(),
            table.dropna().iloc[:, 3:].drop_duplicates(),
        )
        self.assertEqual(
            (table.point.nunique(), len(edges)), (18, len(sites) - 1)
        )
        self.assertLess(len(sites), 0.8 * len(table))

    def test_busemann_increments_are_exponential_with_the_slopes_of_u(self):
        self.shell("from_$start")
        names = self.python("upwards")
        across, upwards = names["across"], names["upwards"]
        # The slopes of the Tracy-Widom term shift a mean by 1.1 n^(-2/3) at
        # the most. The deviation of X² is √20 times the square of the mean.
        bias, noise = 1.1 * 400 ** (-2 / 3), 4.9 / math.sqrt(5000)
        for found, mean in (across, 1.5), (upwards, 3):
            scaled = found / mean
            self.assertAlmostEqual(scaled.mean(), 1, delta=noise + bias)
            self.assertAlmostEqual(
                (scaled**2).mean(), 2, delta=math.sqrt(20) * noise + 4 * bias
            )
        self.call(DLPP, "simulate", "--n", 1, "--weights-out", "w.npy")
        self.assertAlmostEqual(
            min(across[0], upwards[0]), np.load("w.npy")[0, 0], delta=1e-11
        )

    def test_geodesics_coalesce(self):
        self.shell("second.csv")
        names = self.python("meeting")
        meeting = names["meeting"]
        sites = names["shared"].groupby("sample").size()
        np.testing.assert_array_equal(sites, 251 - meeting)  # they never part
        self.assertAlmostEqual(
            (meeting == 1).sum() / 2000,
            2 / 3,
            delta=4.9 * math.sqrt(2 / 9 / 2000) + 200 ** (-2 / 3),
        )

    def test_the_longest_chain(self):
        [[_, _, value, _]] = self.shell("--mean 0 --sigma")
        self.assertAlmostEqual(value, 4 * math.sqrt(2) / 3, delta=2e-7)
        names = self.python("tails")
        count = names["kept"].sum()
        # For uniform points the shortfall is count^(1/6) times a Tracy-Widom
        # variable, which lies in (-6, 4) but for a chance of 1e-6.
        self.assertAlmostEqual(
            len(names["tails"]),
            value * math.sqrt(count) - count ** (1 / 6),
            delta=5 * count ** (1 / 6),
        )

    def test_stripes_have_their_homogenised_limit(self):
        p = np.linspace(3, 4, 100_001)
        limit = (p + 1.5 + 0.5 / (p - 1) + 2 / (p - 2)).min()
        [_, _, value, _], [_, _, mean, error, _] = self.shell("% 1")
        self.assertAlmostEqual(value, limit, delta=1e-8)
        at = p[(p + 0.5 / (p - 1) + 2 / (p - 2)).argmin()]
        size = 2000  # as for the quenched rates, with aᵢ = 0 and z = 1/p
        scale = size * (
            at**3 + (0.5 * (1 - 1 / at) ** -3 + 0.5 * (0.5 - 1 / at) ** -3)
        )
        self.assertAlmostEqual(
            1999 * mean,
            size * limit + GUE_MEAN * scale ** (1 / 3),
            delta=4.9 * 1999 * error + 8,
        )
        self.assertIn(
            f"{limit:.4f}", (CHECKOUT / "docs/guide/recipes.md").read_text()
        )

    def test_a_smooth_array_and_an_image(self):
        self.python("image.npy")
        smooth, formula, along_x, along_y = [
            row[2] for row in self.shell("image.npy")
        ]
        self.assertAlmostEqual(smooth, formula, delta=1e-10)
        self.assertAlmostEqual(along_x, (1 + 2 / 2) / 3, delta=1e-10)
        self.assertAlmostEqual(along_y, 1 / 2 + 4 / 4, delta=1e-10)
