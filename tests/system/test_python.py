"""The Python package gives the command's bits, and the answers of its page."""

import dataclasses
import math
import pickle
import pydoc
import warnings

import matplotlib
import numpy as np

import dlpp
from support import DLPP, Case, code_blocks

matplotlib.use("Agg")
RNG = np.random.default_rng(5)
TABLE, RATES = 0.2 + RNG.random((5, 3)) / 2, 1 + RNG.random(200)
BOX, POINTS = (1.5, 0.75), [(1.5, 0.5), (0.25, 0.75)]
AT = "--at", "1.5,0.5", "--at", "0.25,0.75"
WITH_LIMIT = [
    ({"mean": 2.5}, ["--mean", "2.5"]),
    (
        {"mean": "1 + x*y*y", "law": "geometric", "sources": "y=1/4:2*x"},
        ["--mean", "1 + x*y*y", "--law", "geometric", "--source", "y=1/4:2*x"],
    ),
    ({"q": "0.3 + x/4"}, ["--q", "0.3 + x/4"]),
    ({"mean": TABLE}, ["--mean-file", "table.npy"]),
    (
        {"mean": TABLE, "interp": "nodes"},
        ["--mean-file", "table.npy", "--interp", "nodes"],
    ),
]
WITHOUT_LIMIT = [
    ({"law": "normal(u)", "beta": 2}, ["--law", "normal(u)", "--beta", "2"]),
    (
        {"mean": "a(i)", "let": {"a": RATES}, "sources": ["diagonal:1"]},
        ["--mean", "a(i)", "--let", "a=a.npy", "--source", "diagonal:1"],
    ),
]


class SameBits(Case):
    def setUp(self):
        super().setUp()
        np.save(self.folder / "table.npy", TABLE)
        np.save(self.folder / "a.npy", RATES)
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("ignore", dlpp.DlppWarning)

    def media(self, cases):
        """Each has been through pickle."""
        for keywords, flags in cases:
            medium = dlpp.Medium(box=BOX, **keywords)
            copy = pickle.loads(pickle.dumps(medium))
            self.assertEqual(copy, medium)
            self.assertNotEqual(dataclasses.replace(copy, beta=7), medium)
            yield copy, [*flags, "--box", "1.5,0.75", "--n", 60]

    def same(self, found, expected, dtype=np.float64):
        self.assertEqual(np.asarray(found).dtype, dtype)
        self.assertEqual(
            np.asarray(found).tolist(), np.asarray(expected).tolist()
        )

    def load(self, name):
        if name.endswith("npy"):
            return np.load(self.folder / name)
        return np.loadtxt(self.folder / name, delimiter=",", skiprows=1)

    def test_the_solvers(self):
        for medium, flags in self.media(WITH_LIMIT):
            for method in "paper", "accurate":
                more = (
                    "--method",
                    method,
                    "--from",
                    "0.1,0.2",
                    "--out",
                    "u.npy",
                )
                answer = self.answer("solve", *flags, *AT, *more)
                options = {"n": 60, "method": method, "start": (0.1, 0.2)}
                values = [point["value"] for point in answer["points"]]
                self.same(dlpp.solve_at(medium, POINTS, **options), values)
                self.same(
                    dlpp.solve_at(medium, POINTS[1], **options, warn=False),
                    values[1],
                )
                u = self.load("u.npy")
                self.same(dlpp.solve(medium, **options), u)
                self.same(dlpp.solve(medium, **options, stride=7), u[::7, ::7])

    def test_curves(self):
        for medium, flags in self.media(WITH_LIMIT[1:4]):
            flags = "curve", *flags, "--to", "1.5,0.5"
            u = dlpp.solve(medium, n=60)
            for more in [], ["--as-printed"]:
                answer = self.answer(*flags, "--eps", 0.05, *more)
                curve = dlpp.optimal_curve(
                    medium, u, POINTS[0], eps=0.05, as_printed=bool(more)
                )
                self.same(curve, answer["curve"])
                self.same(dlpp.energy(medium, curve), answer["energy"])
            answer = self.answer(*flags, "--method", "polished")
            polished = dlpp.polish(medium, POINTS[0])
            self.same(polished.value, answer["value"])
            self.same(polished.maximisers[0].curve, answer["curve"])

    def test_a_bracket_holds_the_closed_form(self):
        found = dlpp.bracket(
            dlpp.Medium(3, box=(2, 1)), (2, 1), start=(0.5, 0.25), gap=1e-7
        )
        exact = 3 * (math.sqrt(1.5) + math.sqrt(0.75)) ** 2
        self.assertTrue(found.lower - 1e-11 <= exact <= found.upper + 1e-11)
        self.assertLessEqual(found.gap, 1e-7)
        self.same(found.curve[[0, -1]], [(0.5, 0.25), (2, 1)])

    def test_samples_and_paths(self):
        for medium, flags in self.media(WITH_LIMIT + WITHOUT_LIMIT):
            seed = 2**63 + 5
            self.answer(
                "simulate", *flags, *AT, "--seed", seed, "--samples", 3,
                "--out", "l.npy", "--weights-out", "w.npy", "--draws", 2,
                "--samples-out", "s.npy", "--paths-out", "p.csv",
            )  # fmt: skip
            options = {"n": 60, "seed": seed}
            self.same(dlpp.simulate(medium, **options), self.load("l.npy"))
            self.same(
                dlpp.sample_weights(medium, **options), self.load("w.npy")
            )
            times = dlpp.ensemble(medium, POINTS, **options, samples=3)
            self.same(times, self.load("s.npy"))
            self.same(
                dlpp.ensemble(medium, POINTS[1], **options, samples=3),
                times[:, 1],
            )
            rows = self.load("p.csv")
            last = rows[(rows[:, :3] == rows[-1, :3]).all(axis=1), 3:5]
            paths = dlpp.polymer_paths(
                medium, POINTS, **options, sample=2, draws=2
            )
            self.same(paths[1][1], last, np.int64)
            if math.isinf(medium.beta):
                found = dlpp.geodesics(medium, POINTS, **options, sample=2)[1]
                self.same(found.path, last, np.int64)
                self.same(found.passage_time / 60, times[2, 1])

    def test_given_weights(self):
        flags = "passage", "--weights", "table.npy"
        answer = self.answer(*flags)
        self.same(dlpp.passage_times(TABLE)[-1, -1], answer["value"])
        self.same(dlpp.geodesic(TABLE).path, answer["path"], np.int64)
        answer = self.answer(*flags, "--beta", 3, "--draws", 9, "--seed", 4)
        self.same(dlpp.free_energy(TABLE, 3), answer["value"])
        paths = dlpp.polymer_paths(TABLE, beta=3, draws=9, seed=4)
        self.same(paths, answer["paths"], np.int64)

    def test_the_command_and_the_package_share_a_store(self):
        for k, (medium, flags) in enumerate(
            self.media(WITH_LIMIT + WITHOUT_LIMIT)
        ):
            ours, theirs = self.folder / f"ours{k}", self.folder / f"theirs{k}"
            self.answer(
                "simulate", *flags, *AT, "--samples", 4, "--store", theirs
            )
            dlpp.ensemble(medium, POINTS, n=60, samples=4, store=ours)
            self.assertEqual(self.contents(ours), self.contents(theirs))
            with self.assertRaisesRegex(ValueError, "another run"):
                dlpp.ensemble(medium, POINTS, n=61, store=theirs)

    def test_the_corridor_gives_the_bits_of_the_full_sweep(self):
        medium = dlpp.Medium("x < 0.4 ? 1 : 2")
        self.same(
            dlpp.ensemble(medium, (1, 1), n=20000, samples=2, corridor=True),
            dlpp.ensemble(medium, (1, 1), n=20000, samples=2),
        )

    def test_plot(self):
        medium, flags = next(self.media(WITH_LIMIT[1:]))
        more = "--to", "1,0.5", "--samples", 2, "--seed", 3, "--title", "μ 1"
        for name in "ours", "theirs":
            (self.folder / name).mkdir()
        self.call(DLPP, "plot", *flags, *more, "--out", "theirs/a.svg")
        dlpp.plot(
            medium, self.folder / "ours/a.svg",
            n=60, ends=[(1, 0.5)], samples=2, seed=3, title="μ 1",
        )  # fmt: skip
        self.assertEqual(self.contents("ours"), self.contents("theirs"))


class Warnings(Case):
    def caught(self, call):
        with warnings.catch_warnings(record=True) as log:
            warnings.simplefilter("always")
            call()
        for one in log:
            self.assertEqual(
                (one.category, one.filename), (dlpp.DlppWarning, __file__)
            )
        return " ".join(str(one.message) for one in log)

    def test_calls_that_take_points_warn_of_a_layer_that_the_lattice_misses(
        self,
    ):
        medium = dlpp.Medium("abs(y - 0.503) < 0.001 ? 10 : 1")
        u = dlpp.solve(medium, n=100)
        for call in (
            lambda **more: dlpp.solve_at(medium, (1, 1), n=100, **more),
            lambda **more: dlpp.ensemble(medium, (1, 1), n=100, **more),
            lambda **more: dlpp.geodesics(medium, [(1, 1)], n=100, **more),
            lambda **more: dlpp.polymer_paths(medium, [(1, 1)], n=100, **more),
            lambda **more: dlpp.optimal_curve(medium, u, (1, 1), **more),
        ):
            self.assertIn("too low", self.caught(call))
            self.assertEqual(self.caught(lambda: call(warn=False)), "")
        picture = self.folder / "a.svg"
        self.assertIn(
            "too low", self.caught(lambda: dlpp.plot(medium, picture, n=100))
        )
        for quiet in (
            lambda: dlpp.solve(medium, n=100),
            lambda: dlpp.simulate(medium, n=100),
            lambda: dlpp.polish(medium, (1, 1)),
            lambda: dlpp.solve_at(dlpp.Medium("1 + x"), (1, 1)),
        ):
            self.assertEqual(self.caught(quiet), "")

    def test_a_search_that_runs_out_says_so(self):
        medium = dlpp.Medium("2 + sin(9*x*y)")
        self.assertIn(
            "work ran out",
            self.caught(lambda: dlpp.bracket(medium, (1, 1), work=1e4)),
        )

    def test_every_method_warns_of_a_line_without_a_limit(self):
        medium = dlpp.Medium("x == y ? 3 : 1")
        flags = "solve", "--mean", medium.mean, "--method", "polished"
        (expected,) = self.answer(*flags)["warnings"]
        for call in (
            lambda: dlpp.polish(medium, (1, 1)),
            lambda: dlpp.bracket(medium, (1, 1)),
            lambda: dlpp.optimal_curve(medium, dlpp.solve(medium), (1, 1)),
        ):
            self.assertIn(expected, self.caught(call))

    def test_a_corridor_that_is_not_used_says_so(self):
        medium = dlpp.Medium(beta=1)
        said = self.caught(
            lambda: dlpp.ensemble(medium, (1, 1), corridor=True)
        )
        self.assertIn("every site was swept", said)

    def test_a_formula_that_python_reads_otherwise(self):
        said = self.caught(lambda: dlpp.Medium("x > 0.5 and 3 or 1"))
        self.assertIn("in Python", said)


class Manual(Case):
    def test_every_name_is_documented(self):
        for name in dlpp.__all__:
            self.assertTrue(pydoc.getdoc(getattr(dlpp, name)), name)
        self.assertEqual(dlpp.__version__, self.answer("info")["version"])

    def test_the_examples_give_their_answers(self):
        names, states = {}, []
        with warnings.catch_warnings():
            warnings.simplefilter("error", dlpp.DlppWarning)
            for block in code_blocks("docs/guide/python.md", "python"):
                exec(block, names)
                states.append(dict(names))
            (readme,) = code_blocks("README.md", "python")
            exec(readme, {})
        first, sweep, halves, nodes, shock, heat, histogram = states
        self.assertTrue(
            9.878388 <= first["b"].lower <= first["b"].upper <= 9.878396
        )
        self.assertEqual(first["times"].shape, (100, 1))
        self.assertLess(sweep["error"], 1e-8)
        self.assertAlmostEqual(
            halves["value"], 3 * (1 + 0.5**0.5) ** 2, delta=1e-8
        )
        self.assertLess(nodes["gap"], 2000 * 2**-52 * 8)  # a rounding a step

        # (S) is exact on a plane, and spreads a shock over a few sites.
        x, y = np.mgrid[:1001, :1001]
        inside = np.minimum(x, y) > 100
        for side, ratio in (x / 3 - y, 1 / 2), (y - x / 3, 1 / 4):
            flat = shock["ratio"][inside & (side > 50)]
            np.testing.assert_allclose(flat, ratio, atol=1e-3)

        # By symmetry, each side is taken with probability 1/2.
        below = np.fliplr(heat["visits"]).diagonal()[:150].sum()
        self.assertAlmostEqual(below, 500, delta=4.9 * math.sqrt(1000) / 2)

        # The distance that has the risk 1e-6, and the law's error of N^(-2/3).
        cdf = dlpp.tracy_widom.gue.cdf(np.sort(histogram["scaled"]))
        distance = np.abs(cdf - (np.arange(4000) + 0.5) / 4000).max()
        self.assertLess(distance, 2.7 / math.sqrt(4000) + 500 ** (-2 / 3))

    def test_tracy_widom_has_the_known_means_and_tails(self):
        s = np.arange(-44, 53).reshape(1, -1) / 4
        laws = dlpp.tracy_widom
        for law, mean in (
            (laws.goe, -1.2065335746),
            (laws.gue, -1.7710868074),
            (laws.gse, -2.3068848932),
        ):
            self.assertEqual(law.pdf(s).shape, s.shape)
            self.assertAlmostEqual(law.mean(), mean, delta=1e-10)
            variance = ((s - mean) ** 2 * law.pdf(s)).sum() / 4
            self.assertAlmostEqual(law.var(), variance, delta=1e-6)
            self.assertAlmostEqual(law.std() ** 2, variance, delta=1e-6)
            q = np.array([[0, 0.003, 0.5], [0.6, 0.999, 1]])
            np.testing.assert_allclose(law.cdf(law.ppf(q)), q, atol=1e-12)
            self.assertAlmostEqual(
                (s * law.pdf(s)).sum() / 4, mean, delta=1e-7
            )
            np.testing.assert_allclose(law.cdf(s) + law.sf(s), 1, atol=1e-15)
            self.assertEqual(law.sf([-np.inf, np.inf]).tolist(), [1, 0])
            self.assertIsInstance(law.cdf(0), float)
            self.assertEqual(law.cdf([]).shape, (0,))
        # The expansion of the right tail goes on with -35/(24 s^(3/2)).
        tail = math.exp(-4 / 3 * 125) / (16 * math.pi * 125)
        self.assertAlmostEqual(laws.gue.sf(25) / tail, 1, delta=35 / 24 / 125)
