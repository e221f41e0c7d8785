"""NumPy and pandas read what dlpp writes, and dlpp reads what they write."""

import itertools

import numpy as np
import pandas as pd

from support import DLPP, Case


def passage_time(weights):
    """By brute force, over every up/right path."""
    rows, columns = weights.shape
    steps = rows + columns - 2

    def total(rights):
        i = np.cumsum([0] + [step in rights for step in range(steps)])
        return weights.astype(float)[i, np.arange(steps + 1) - i].sum()

    return max(map(total, itertools.combinations(range(steps), rows - 1)))


class Reading(Case):
    def check(self, name, weights, *flags):
        found = self.answer("passage", "--weights", name, *flags)
        self.assertAlmostEqual(found["value"], passage_time(weights), delta=1e-12 * np.abs(weights.astype(float)).sum())
        self.assertEqual(found["path"][0], [0, 0])
        self.assertEqual(found["path"][-1], [side - 1 for side in weights.shape])
        self.assertAlmostEqual(sum(float(weights[i, j]) for i, j in found["path"]), found["value"])

    def test_every_type_order_and_version_of_npy(self):
        values = np.random.default_rng(1).uniform(-100, 100, (3, 5))
        types = "b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8".split()
        for k, (kind, endian, order) in enumerate(itertools.product(types, "<>", "CF")):
            source = values > 0 if kind == "b1" else np.abs(values) if kind[0] == "u" else values
            weights = source.astype(endian + kind, order=order)
            with open(self.folder / "w.npy", "wb") as file:
                np.lib.format.write_array(file, weights, version=(1 + k % 3, 0))
            with self.subTest(f"{endian}{kind} {order}"):
                self.check("w.npy", weights)

    def test_other_npy_files_are_refused(self):
        for message, array in [("0 dimensions", np.float64(1)), ("3 dimensions", np.ones((2, 2, 2))),
                               ("'<c16'", np.ones((2, 2), complex)), ("empty", np.ones((0, 2))),
                               ("records", np.ones((2, 2), [("a", float)])), ("[1, 0]", np.array([[1], [np.nan]]))]:
            np.save(self.folder / "w.npy", array)
            self.refused(message, "passage", "--weights", "w.npy")

    def test_text_from_numpy_and_pandas(self):
        weights = np.random.default_rng(2).integers(-400, 400, (4, 6)) / 8
        frame = pd.DataFrame(weights)
        listed = frame.stack().rename_axis(["x", "y"]).rename("value").sample(frac=1, random_state=1)
        path = self.folder / "w.txt"
        for k, save in enumerate([
            lambda: np.savetxt(path, weights),
            lambda: np.savetxt(path, weights, "%10.3f", ",", header="run 7", footer="end"),
            lambda: frame.to_csv(path),
            lambda: frame.to_csv(path, index=False),
            lambda: frame.to_csv(path, index=False, header=False),
            lambda: frame.to_csv(path, sep=";", decimal=",", encoding="utf-8-sig", lineterminator="\r\n"),
            lambda: frame.to_csv(path, sep="\t", encoding="utf-16"),
            lambda: frame.to_csv(path, sep=" "),
            lambda: frame.to_csv(path, quoting=1),
            lambda: frame.to_csv(path, index_label="row"),
            lambda: frame.add_prefix("größe ").to_csv(path, encoding="cp1252"),
            lambda: frame.to_string(path),
            lambda: listed.to_csv(path),
            lambda: listed.reset_index().to_csv(path),
        ]):
            save()
            with self.subTest(k):
                self.check("w.txt", weights)
                self.check("w.txt", weights.T, "--transpose")

    def test_what_was_skipped_is_mentioned(self):
        pd.DataFrame([[1, 2], [3, 4]]).to_csv(self.folder / "w.csv")
        remarks = self.call(DLPP, "passage", "--weights", "w.csv").stderr
        self.assertIn("header", remarks)
        self.assertIn("index", remarks)
        self.refused("would overwrite", "passage", "--weights", "w.csv", "--path", "./w.csv")

    def test_a_table_of_means_equals_its_formula_in_a_box_that_is_not_square(self):
        box = ["solve", "--box", "3,1", "--n", 200]
        np.save(self.folder / "cells.npy", np.array([[0, 0], [1, 4], [1, 4]]))
        self.assertEqual(self.value(*box, "--mean-file", "cells.npy"),
                         self.value(*box, "--mean", "x < 1 ? 0 : y < 0.5 ? 1 : 4"))
        np.savetxt(self.folder / "nodes.txt", [[1, 1], [1, 4]])
        self.assertAlmostEqual(self.value(*box, "--mean-file", "nodes.txt", "--interp", "nodes"),
                               self.value(*box, "--mean", "1 + x*y"), delta=1e-11)
        np.savetxt(self.folder / "bad.txt", [[1, 1], [-2, 4]])
        self.refused("-2 in row 2, column 1", *box, "--mean-file", "bad.txt")


class Writing(Case):
    def test_numpy_and_pandas_read_a_grid(self):
        flags = ["solve", "--box", "2,0.5", "--n", 20, "--method", "accurate"]
        self.call(DLPP, *flags, "--out", "u.npy")
        self.call(DLPP, *flags, "--out", "u.csv")
        u = np.load(self.folder / "u.npy")
        x, y = np.meshgrid(np.arange(41) / 20, np.arange(11) / 20, indexing="ij")
        np.testing.assert_allclose(u, x + y + 2 * np.sqrt(x * y), rtol=1e-13)
        table = pd.read_csv(self.folder / "u.csv", float_precision="round_trip")
        np.testing.assert_array_equal(table.pivot(index="x", columns="y", values="value"), u)

    def test_the_sample_its_value_and_its_geodesic_agree(self):
        value = self.value("simulate", "--n", 64, "--at", "1,0.5", "--out", "l.npy", "--path", "p.csv")
        times = np.load(self.folder / "l.npy")
        path = pd.read_csv(self.folder / "p.csv")
        self.assertEqual(times[64, 32], value)
        self.assertEqual(path.iloc[-1].tolist(), [64, 32, 1, 0.5])
        padded = np.pad(times, ((1, 0), (1, 0)), constant_values=-1)
        larger = np.maximum(padded[:-1, 1:], padded[1:, :-1])
        np.testing.assert_array_equal(times[path.i[:-1], path.j[:-1]], larger[path.i[1:], path.j[1:]])
