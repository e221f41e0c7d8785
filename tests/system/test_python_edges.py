"""Arguments as NumPy and the shell leave them, and what help() shows."""

import inspect
import os
from unittest import mock

import numpy as np
import pandas as pd

import dlpp
from support import Case


class Edges(Case):
    def test_every_scalar_may_come_from_an_npz(self):
        medium = dict(mean="1 + x", sigma=2, beta=3, sources="y=0.5:1")
        samples = dict(n=30, seed=2**63 + 1, samples=3.0, warn=False)
        solver = dict(n=30, method="accurate", stride=2)
        loaded = []
        for given in medium, samples, solver:
            np.savez(self.folder / "saved.npz", **given)
            with np.load(self.folder / "saved.npz") as saved:
                loaded.append(dict(saved))
        own = dlpp.Medium(**medium)
        self.assertEqual(dlpp.Medium(**loaded[0]), own)
        np.testing.assert_array_equal(
            dlpp.ensemble(own, (1, 1), **loaded[1]),
            dlpp.ensemble(own, (1, 1), **samples),
        )
        plain = dlpp.Medium("1 + x")
        np.testing.assert_array_equal(
            dlpp.solve(plain, **loaded[2]), dlpp.solve(plain, **solver)
        )
        for bad in np.array(2.5), np.array([3]), np.ma.array(3, mask=True):
            with self.assertRaisesRegex(ValueError, "n must be a whole"):
                dlpp.solve(plain, n=bad)

    def test_paths_are_int64(self):
        medium, weights = dlpp.Medium(), np.ones((3, 4))
        for path in (
            dlpp.geodesic(weights).path,
            dlpp.geodesics(medium, (1, 1), n=5)[0].path,
            dlpp.polymer_paths(weights, beta=1)[0],
        ):
            self.assertIs(path.dtype.type, np.int64)
            columns = pd.DataFrame(path).select_dtypes("int64")
            self.assertEqual(columns.shape, path.shape)

    def test_a_point_may_miss_the_box_by_rounding(self):
        medium = dlpp.Medium("1 + sqrt(0.3 - x)", box=(0.3, 1))
        rounded = 0.1 * 3, np.arange(0.1, 1.01, 0.05)[-1]
        self.assertTrue(rounded[0] > 0.3 and rounded[1] > 1)
        for call in (
            lambda end: dlpp.solve_at(medium, end, warn=False),
            lambda end: dlpp.ensemble(medium, end, n=50, warn=False)[0],
            lambda end: dlpp.bracket(medium, end, gap=0.01).upper,
            lambda end: dlpp.energy(medium, [(0, 0), end]),
        ):
            self.assertEqual(call(rounded), call((0.3, 1)))

    def test_a_tilde_is_the_home_folder(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        with mock.patch.dict(os.environ, HOME=str(self.folder / "home")):
            dlpp.ensemble(dlpp.Medium(), (1, 1), n=5, store="~/runs")
        self.assertIn("store.json", self.contents("home/runs"))
        self.assertFalse((self.folder / "~").exists())

    def test_help_shows_short_signatures_and_only_public_names(self):
        public = {name for name in dir(dlpp) if not name.startswith("_")}
        self.assertEqual(public, set(dlpp.__all__))
        for name in public:
            if inspect.isfunction(one := getattr(dlpp, name)):
                self.assertNotIn("numpy.", str(inspect.signature(one)))
        self.assertNotIn("numpy.", str(inspect.signature(dlpp.Medium)))
        self.assertEqual(dlpp.whole("n", 1e3), 1000)
        self.assertFalse(hasattr(dlpp, "hole"))
