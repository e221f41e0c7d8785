"""What the Python package takes as an array, and what it refuses."""

import gc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd

import dlpp
from support import Case


def plain_passage_times(weights):
    times = np.full(np.add(weights.shape, 1), -np.inf)
    times[0, 1] = 0
    for (i, j), weight in np.ndenumerate(weights):
        times[i + 1, j + 1] = max(times[i, j + 1], times[i + 1, j]) + weight
    return times[1:, 1:]


def forms_of(array):
    """The same numbers, as people hold them."""
    for dtype in "u1 <i2 >i4 i8 u8 f2 <f4 >f4 >f8 g O".split():
        yield array.astype(dtype)
    yield np.asfortranarray(array)
    yield array[::-1, ::-1].copy()[::-1, ::-1]
    yield np.repeat(array, 3, axis=1)[:, ::3]
    yield np.frombuffer(b"." + array.tobytes(), offset=1).reshape(array.shape)
    yield np.ma.masked_less(array, -1)
    yield array.tolist()
    yield tuple(array)
    yield memoryview(array)
    yield [[Fraction(int(w)) for w in row] for row in array]
    yield [[Decimal(w) for w in row] for row in array]
    yield pd.DataFrame(array)
    yield pd.DataFrame(array).astype({0: "Int64"})


class Arrays(Case):
    def test_every_form_of_an_array_is_read_alike(self):
        rng = np.random.default_rng(2)
        for shape in (1, 1), (1, 6), (5, 1), (2, 2), (7, 4):
            array = rng.integers(0, 100, shape).astype(float)
            expected = plain_passage_times(array).tolist()
            for k, form in enumerate(forms_of(array)):
                with self.subTest(shape=shape, form=k):
                    self.assertEqual(
                        dlpp.passage_times(form).tolist(), expected
                    )
                    self.assertEqual(
                        dlpp.Medium(form).mean.tolist(), array.tolist()
                    )
        self.assertEqual(dlpp.passage_times(np.eye(3, dtype=bool))[2, 2], 3)

    def test_every_form_of_points_is_read_alike(self):
        medium, points = dlpp.Medium(box=(9, 9)), np.array([[1.0, 4], [9, 4]])
        for form in forms_of(points):
            values = dlpp.solve_at(medium, form, method="polished")
            np.testing.assert_allclose(values, [9, 25], rtol=1e-12)

    def test_a_number_is_a_constant_mean(self):
        for mean in 3, np.float32(3), np.array(3), Fraction(3), "3":
            self.assertEqual(dlpp.Medium(mean), dlpp.Medium(3.0))
        self.assertEqual(dlpp.solve(dlpp.Medium(), n=1e1).shape, (11, 11))

    def test_an_array_of_q_is_that_of_its_means(self):
        q = np.array([[0.5, 0.25, 1], [0.125, 0.5, 0.25]])
        medium = dlpp.Medium((1 - q) / q, law="geometric")
        np.testing.assert_array_equal(
            dlpp.simulate(dlpp.Medium(q=q), n=30), dlpp.simulate(medium, n=30)
        )

    def test_a_medium_never_changes_and_its_arrays_outlive_it(self):
        array = np.ones((300, 200))
        media = dlpp.Medium(array), dlpp.Medium("a(x, y)", let={"a": array})
        array[:] = 2
        kept = media[0].mean, media[1].let["a"]
        with self.assertRaises(AttributeError):
            media[0].law = "geometric"
        with self.assertRaises(TypeError):
            media[1].let["a"] = array
        number = np.array(3.0)
        medium = dlpp.Medium(number)
        number[()] = 5
        self.assertEqual(medium.mean, 3)
        del media
        gc.collect()
        for one in kept:
            self.assertTrue((one == 1).all() and not one.flags.writeable)

    def test_a_result_is_the_memory_of_the_library(self):
        u = dlpp.solve(dlpp.Medium(), n=50)
        self.assertIsInstance(u.base, memoryview)
        self.assertTrue(u.flags.writeable and u.flags.c_contiguous)

    def test_a_medium_prints_what_was_given(self):
        self.assertEqual(
            repr(
                dlpp.Medium(
                    np.ones((3, 2)),
                    box=(2, 1),
                    sources="y=0:a(x)",
                    let={"a": [1, 2, 3]},
                )
            ),
            "Medium(mean=<array of 3 x 2>, box=(2, 1), "
            "sources=('y=0:a(x)',), let={'a': <array of 3>})",
        )


class Refusals(Case):
    def test_bad_arrays(self):
        masked = np.ma.masked_equal([[1, 2], [3, 4]], 3)
        for bad, cause in (
            (masked, r"\[1, 0\] is masked"),
            (list(masked), r"\[1, 0\] is masked"),
            ([[1, np.nan], [1, 1]], r"\[0, 1\] is NaN"),
            ([[1, 1], [1, np.inf]], r"\[1, 1\] is inf"),
            (np.ones((2, 2), complex), "complex"),
            ([[1, None]], r"\[0, 1\] is None, not a number"),
            (pd.DataFrame([[1, "2"]]), r"\[0, 1\] is '2', not a number"),
            (pd.DataFrame([[1, None]], dtype="Float64"), "NA|NaN"),
            ([[1, 2], [3, "x"]], r"\[1, 1\] is 'x', not a number"),
            ([[1, 10**400]], "beyond double precision"),
            (np.zeros((2, 2), "m8[s]"), "not a number"),
            ([[1, 2], [3]], "not rectangular"),
            (np.ones((2, 2, 2)), r"shape \(2, 2, 2\)"),
            (np.ones((0, 2)), r"shape \(0, 2\)"),
        ):
            for take in (
                dlpp.passage_times,
                dlpp.Medium,
                lambda a: dlpp.Medium("a(x)", let={"a": a}),
                lambda points: dlpp.solve_at(dlpp.Medium(), points),
            ):
                with self.subTest(cause), self.assertRaisesRegex(
                    ValueError, cause
                ):
                    take(bad)

    def test_bad_media(self):
        for keywords, cause in (
            ({"mean": lambda x, y: x}, "Pass its values as an array"),
            ({"mean": np.sin}, "Pass its values as an array"),
            ({"mean": [1, 2]}, r"shape \(2,\)"),
            ({"mean": -1}, "mean is -1.0; it must be from 0"),
            ({"mean": [[1, -2]]}, r"mean\[0, 1\] is -2"),
            ({"mean": "1 +"}, "^mean: "),
            ({"mean": "1 + é"}, "^mean: "),
            ({"q": [[0.5, 0]]}, r"q\[0, 1\] is 0"),
            ({"q": 0}, "q is 0"),
            ({"mean": 1, "q": 0.5}, "use one"),
            ({"q": 0.5, "law": "u"}, "^q is the parameter"),
            ({"law": "geometrik"}, "^law must be .* geometric"),
            ({"interp": "nodes"}, "only to an array"),
            ({"mean": [[1]], "interp": "node"}, "cells or nodes"),
            ({"box": (1, 0)}, "box"),
            ({"box": 1}, "box must be a pair"),
            ({"beta": 0}, "beta must be positive"),
            ({"sources": ["y=2:1"]}, "outside the box"),
            ({"sources": [(0.5, 1)]}, "y=0.25:2"),
            ({"let": [1]}, "let must have names"),
            ({"let": {1: [1]}}, "a name in let"),
            ({"let": {"a": [1]}}, "no formula uses the array a"),
        ):
            with self.subTest(keywords), self.assertRaisesRegex(
                ValueError, cause
            ):
                dlpp.Medium(**keywords)

    def test_bad_calls(self):
        medium, small = dlpp.Medium(), dlpp.Medium(box=(0.25, 0.25))
        for call, cause in (
            (lambda: dlpp.solve(medium, n=0), "n must be"),
            (lambda: dlpp.solve(medium, n=2.5), "n must be a whole number"),
            (lambda: dlpp.solve(medium, n=10**7), "GB of memory"),
            (lambda: dlpp.solve(medium, method="best"), "paper, accurate"),
            (lambda: dlpp.solve(dlpp.Medium("x - 1")), "the mean is -1"),
            (lambda: dlpp.solve(dlpp.Medium(beta=1)), "only be simulated"),
            (lambda: dlpp.simulate(medium, seed=-1), "seed must be"),
            (lambda: dlpp.solve_at(medium, (2, 1)), "outside"),
            (lambda: dlpp.solve_at(medium, [1, 1, 1]), r"shape \(3,\)"),
            (lambda: dlpp.bracket(medium, (1, np.nan)), r"end\[1\] is NaN"),
            (lambda: dlpp.bracket(medium, (1, 1), gap="a"), "gap is"),
            (lambda: dlpp.ensemble(medium, (1, 1), store=""), "store must"),
            (
                lambda: dlpp.optimal_curve(medium, np.ones((3, 4)), (1, 1)),
                "no n",
            ),
            (
                lambda: dlpp.optimal_curve(
                    small, np.ones((3, 3)), (0.25, 0.25)
                ),
                "several n",
            ),
            (lambda: dlpp.tracy_widom.gue.sf([0, np.nan]), r"s\[1\] is NaN"),
            (lambda: dlpp.solve(medium, method=None), "method must be"),
            (lambda: dlpp.solve_at(medium, (1, 1), warn="no"), "warn must"),
            (lambda: dlpp.plot(medium, None), "picture must be a path"),
            (lambda: dlpp.tracy_widom.goe.ppf([0, 1.5]), r"q\[1\] is 1.5"),
            (lambda: dlpp.tracy_widom.Distribution(3).cdf(0), "1, 2 or 4"),
            (lambda: dlpp.set_threads(0), "threads"),
        ):
            with self.subTest(cause), self.assertRaisesRegex(
                ValueError, cause
            ):
                call()
        with self.assertRaisesRegex(TypeError, "dlpp.Medium"):
            dlpp.solve("1 + x")
        with self.assertRaisesRegex(TypeError, "beta in the medium"):
            dlpp.polymer_paths(medium, [(1, 1)], beta=2)
        (self.folder / "file").touch()
        with self.assertRaisesRegex(RuntimeError, "cannot make the folder"):
            dlpp.ensemble(medium, (1, 1), store=self.folder / "file/\udcff")
