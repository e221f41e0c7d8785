"""Paths at any temperature, and arrays in formulas, from the command line."""

import numpy as np
import pandas as pd

from support import DLPP, MPIRUN, Case

RUN = ["simulate", "--mean", "1 + x", "--n", 40, "--box", "1,0.5", "--seed", 3]
POINTS = ["--at", "1,0.5", "--at", "0.3,0.1"]


class Paths(Case):
    def table(self, name):
        return pd.read_csv(self.folder / name)

    def test_every_geodesic_is_written_and_carries_its_passage_time(self):
        self.answer(
            *RUN,
            *POINTS,
            "--samples",
            40,
            "--paths-out",
            "p.csv",
            "--samples-out",
            "s.npy",
            "--weights-out",
            "w.npy",
            "--path",
            "first.csv",
        )
        table = self.table("p.csv")
        self.assertEqual(list(table), ["sample", "point", "draw", "i", "j"])
        paths = dict(
            list(table.groupby(["sample", "point", "draw"], sort=False))
        )
        self.assertEqual(
            list(paths),
            [(sample, point, 0) for sample in range(40) for point in (0, 1)],
        )
        weights, times = np.load(self.folder / "w.npy"), np.load(
            self.folder / "s.npy"
        )
        for point in (0, 1):
            path = paths[0, point, 0]
            self.assertAlmostEqual(
                weights[path.i, path.j].sum() / 40, times[0, point], 12
            )
        np.testing.assert_array_equal(
            self.table("first.csv")[["i", "j"]], paths[0, 0, 0][["i", "j"]]
        )

    def test_passage_draws_the_paths_of_simulate_from_its_weights(self):
        self.answer(
            *RUN,
            *POINTS,
            "--beta",
            0.5,
            "--draws",
            3,
            "--paths-out",
            "p.csv",
            "--weights-out",
            "w.csv",
        )
        self.answer(*RUN, "--beta", 0.5, "--samples", 50, "--path", "one.csv")
        found = self.answer(
            "passage",
            "--weights",
            "w.csv",
            "--beta",
            0.5,
            "--draws",
            3,
            "--seed",
            3,
            "--path",
            "given.csv",
        )
        self.assertEqual(
            found["paths"],
            [
                path[["i", "j"]].values.tolist()
                for _, path in self.table("p.csv")
                .query("point == 0")
                .groupby("draw")
            ],
        )
        self.assertNotEqual(found["paths"][0], found["paths"][1])
        for name in ("one.csv", "given.csv"):
            self.assertEqual(
                self.table(name)[["i", "j"]].values.tolist(), found["paths"][0]
            )
        cold = self.answer("passage", "--weights", "w.csv", "--draws", 2)
        self.assertEqual(cold["paths"], 2 * [cold["path"]])

    def test_paths_do_not_depend_on_threads_stores_or_ranks(self):
        run = [
            DLPP,
            *RUN,
            "--beta",
            2,
            "--samples",
            70,
            "--draws",
            2,
            "--json",
            "--paths-out",
        ]
        printed = {
            self.call(
                *run, "a.csv", "--threads", 1, "--simd", "portable"
            ).stdout
        }
        self.answer(*RUN, "--beta", 2, "--samples", 45, "--store", "s")
        printed.add(self.call(*run, "b.csv", "--store", "s").stdout)
        if self.answer("info")["mpi"]:
            printed.add(self.call(*MPIRUN, "-np", 2, *run, "c.csv").stdout)
        self.assertEqual(
            (
                len(printed),
                len({file.read_bytes() for file in self.folder.glob("*.csv")}),
            ),
            (1, 1),
        )

    def test_plot_draws_a_polymer_path_in_each_sample(self):
        self.call(
            DLPP,
            "plot",
            "--beta",
            1,
            "--n",
            50,
            "--to",
            "1,0.5",
            "--samples",
            3,
            "--out",
            "p.png",
        )
        self.assertEqual(
            self.table("p.geodesics.csv")
            .groupby("curve")
            .last()
            .values.tolist(),
            3 * [[1, 0.5]],
        )
        self.assertIn("polymer paths", (self.folder / "p.gp").read_text())

    def test_a_refused_run_leaves_no_paths(self):
        for message, line in [
            ("--draws applies only to --paths-out", "--draws 2 --path p.csv"),
            ("--draws", "--draws 0 --paths-out p.csv"),
            ("name the same file", "--path p.csv --paths-out p.csv"),
            (
                "the weight is NaN",
                "--law log(u-1e-5) --n 30 --samples 5000 --paths-out p.csv",
            ),
        ]:
            self.refused(message, "simulate", *line.split())
        self.assertEqual(self.contents(), {})


class Arrays(Case):
    def setUp(self):
        super().setUp()
        np.save(self.folder / "a.npy", [1.5, 0.25, 4.0])

    def test_a_list_is_read_however_it_is_saved(self):
        values = np.load(self.folder / "a.npy")
        np.save(self.folder / "row.npy", values[None])
        np.savetxt(self.folder / "column.txt", values)
        np.savetxt(self.folder / "row.csv", values[None], delimiter=",")
        pd.Series(values).to_csv(self.folder / "series.csv")
        pd.Series(values, name="rate").to_csv(
            self.folder / "named=1.csv", index=False
        )
        (self.folder / "list.json").write_text(str(values.tolist()))
        for file in list(self.folder.iterdir()):
            with self.subTest(file.name):
                self.answer(
                    "simulate",
                    "--let",
                    f"A={file.name}",
                    "--law",
                    "a(i) + 10*a(j)",
                    "--n",
                    2,
                    "--weights-out",
                    "w.npy",
                )
                np.testing.assert_array_equal(
                    np.load(self.folder / "w.npy"),
                    values[:, None] + 10 * values,
                )

    def test_a_gap_in_a_column_is_pointed_out(self):
        run = [DLPP, "simulate", "--let", "a=a.csv", "--mean", "a(0)"]
        for text, gap in [("1\n5\n\n3\n", True), ("1\n\n5\n\n3\n", False)]:
            (self.folder / "a.csv").write_text(text)
            self.assertEqual("no values" in self.call(*run).stderr, gap)

    def test_a_leading_zero_is_never_dropped_in_silence(self):
        (self.folder / "a.csv").write_text("0\n0.25\n0.5\n")
        run = ["simulate", "--let", "a=a.csv", "--law", "a(i)", "--n", 1]
        self.assertIn("--header no", self.answer(*run)["warnings"][0])
        self.assertEqual(self.value(*run, "--header", "no"), 0.5)
        self.assertEqual(self.value(*run, "--header", "yes"), 1.25)

    def test_every_formula_can_read_one(self):
        np.savetxt(
            self.folder / "t.csv", [[1, 2], [3, 5], [7, 11]], delimiter=","
        )
        let = ["--let", "a=a.npy"]
        polished = ["solve", "--method", "polished", "--at", "1,0", *let]
        self.assertAlmostEqual(
            self.value(*polished, "--mean", "a(2.5*x)"),
            0.4 * 1.75 + 0.2 * 4,
            11,
        )
        self.assertAlmostEqual(
            self.value(*polished, "--source", "y=0:a(2.5*x)"), 2.5, 11
        )
        self.assertAlmostEqual(self.value(*polished, "--q", "a(1)"), 3, 11)
        self.assertEqual(
            self.value(
                "simulate",
                "--let",
                "t=t.csv",
                "--transpose",
                "--law",
                "t(i, j)",
                "--n",
                1,
                "--box",
                "1,2",
            ),
            22,
        )
        self.answer("converge", *let, "--exact", "a(2)", "--levels", 4)

    def test_each_mistake_has_its_message(self):
        for message, line in [
            (
                "a(3) is out of range: its index goes from 0 to 2",
                "--let a=a.npy --mean a(i) --n 3",
            ),
            ("a takes one index", "--let a=a.npy --mean a(i,j)"),
            ("--let: the name 'x' is taken", "--let x=a.npy"),
            (
                "taken by an earlier --let",
                "--let a=a.npy --let A=a.npy --mean a(0)",
            ),
            (
                "--let: no formula uses the array b",
                "--let a=a.npy --let b=a.npy --mean a(0)",
            ),
            ("expected NAME=FILE", "--let a.npy"),
            ("missing.npy", "--let a=missing.npy --mean a(0)"),
            ("which --let reads", "--let a=a.npy --mean a(0) --out a.npy"),
        ]:
            self.refused(message, "simulate", *line.split())
