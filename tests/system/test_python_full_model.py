"""sigma=, start=, within= and numbers in let=."""

import math
import pickle

import numpy as np

import dlpp
from support import Case


class FullModel(Case):
    def test_sigma_is_a_number_a_formula_or_an_array(self):
        for sigma in math.sqrt(5), "x < 0.5 ? 1 : 3", [[1], [3]]:
            found = dlpp.polish(dlpp.Medium(sigma=sigma), (1, 1)).value
            self.assertAlmostEqual(found, 2 + 2 * math.sqrt(5), delta=1e-8)
        ramp = dlpp.Medium(mean=0, sigma=[[1, 1], [2, 2]], interp="nodes")
        found = dlpp.polish(ramp, (1, 1)).value
        self.assertAlmostEqual(found, 2 * math.sqrt(7 / 3), delta=1e-6)

    def test_a_bad_sigma_is_refused(self):
        for words, given in [
            (r"sigma\[1, 0\] is -1", {"sigma": [[1], [-1]]}),
            ("sigma: the geometric law", {"sigma": 1, "q": 0.5}),
            ("sigma cannot be a Python function", {"sigma": abs}),
            ("interp applies only", {"sigma": 1, "interp": "nodes"}),
        ]:
            with self.assertRaisesRegex(ValueError, words):
                dlpp.Medium(**given)

    def test_both_forms_of_a_pickle_load(self):
        first = (  # the first form calls Medium with eight arguments
            b"cdlpp._medium\nMedium\n(V1 + x\nNNVgeometric\nFinf\n"
            b"(I2\nI1\nt(Vy=0:2\ntNtR."
        )
        self.assertEqual(
            pickle.loads(first),
            dlpp.Medium("1 + x", law="geometric", box=(2, 1), sources="y=0:2"),
        )
        medium = dlpp.Medium("r", let={"r": 2}, sigma=[[1, 2]])
        self.assertEqual(pickle.loads(pickle.dumps(medium)), medium)
        self.assertNotEqual(medium, dlpp.Medium("r", let={"r": 2}))

    def test_a_start_sees_the_same_weights(self):
        medium = dlpp.Medium(mean="1 + y", sigma="2 - x")
        one = {"n": 20, "seed": 3, "sample": 1}
        weights = dlpp.sample_weights(medium, **one)[5:, 12:]
        time, path = dlpp.geodesic(weights)
        one["start"] = 0.25, 0.6
        np.testing.assert_array_equal(
            dlpp.simulate(medium, **one), dlpp.passage_times(weights) / 20
        )
        one["warn"] = False
        [found] = dlpp.geodesics(medium, [(1, 1)], **one)
        [[drawn]] = dlpp.polymer_paths(medium, [(1, 1)], **one)
        self.assertEqual(found.passage_time, time)
        np.testing.assert_array_equal(found.path, path + (5, 12))
        np.testing.assert_array_equal(drawn, found.path)
        del one["sample"]
        times = dlpp.ensemble(medium, (1, 1), samples=2, **one)
        self.assertEqual(times[1], time / 20)

    def test_rivals_have_gradients_and_still_unpack_as_pairs(self):
        medium = dlpp.Medium("y > x - 0.2 ? 1 : 1/r", let={"r": 0.75})
        riding, straight = dlpp.polish(medium, (0.6, 1), within=0.05)[1]
        energy, curve = straight
        self.assertAlmostEqual(energy, (1 + 0.6**0.5) ** 2, delta=1e-9)
        self.assertEqual(curve.tolist(), [[0, 0], [0.6, 1]])
        riding = pickle.loads(pickle.dumps(riding))
        np.testing.assert_allclose(riding.gradient, (4, 4 / 3), rtol=1e-5)
        [flat] = dlpp.polish(medium, (0.1, 0)).maximisers
        self.assertEqual(flat.gradient, (1, None))
        self.assertRegex(repr(flat), r"(?s)^Maximiser\(e.*=\(1.0, None\)\)$")
        with self.assertRaisesRegex(ValueError, "from 0 to 1"):
            dlpp.polish(medium, (1, 1), within=5)

    def test_any_real_number_can_have_a_name(self):
        expected = dlpp.simulate(dlpp.Medium("2*x"), n=9)
        for two in 2, 2.0, np.float32(2), np.array(2):
            medium = dlpp.Medium("r*x", let={"r": two})
            np.testing.assert_array_equal(dlpp.simulate(medium, n=9), expected)
