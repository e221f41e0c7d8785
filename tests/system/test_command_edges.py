"""What the command makes of input at the edges, and what it says about it."""

import math

from support import DLPP, Case


class Input(Case):
    def test_a_point_or_a_source_may_miss_the_box_by_rounding(self):
        box = "--box", "0.3,0.3", "--mean", "1 + sqrt(0.3 - x)", "--n", 200
        rounded = "0.1*3,0.3", "--source", "y=0.1*3:1"
        exact = "0.3,0.3", "--source", "y=0.3:1"
        for run in ("solve", "--at"), ("simulate", "--at"), ("curve", "--to"):
            self.assertEqual(
                self.answer(*run, *rounded, *box),
                self.answer(*run, *exact, *box),
            )
        self.assertEqual(
            self.value("solve", *box, "--from", "0.3-0.1*3,0"),
            self.value("solve", *box),
        )
        self.refused("outside the box", "solve", *box, "--at", "0.3+1e-12,0")

    def test_a_tilde_is_the_home_folder_in_every_path(self):
        home = self.folder / "home"
        home.mkdir()
        (home / "a.csv").write_text("1.5,2.5\n3.5,4.5\n")
        env = {"HOME": str(home)}
        run = DLPP, "simulate", "--n", 5, "--store=~/runs"
        mean = "--let=a=~/a.csv", "--mean", "a(1, 1)"
        self.call(*run, *mean, "--out=~/u.npy", env=env)
        passage = self.call(DLPP, "passage", "--weights=~/a.csv", env=env)
        self.assertIn("9.5", passage.stdout)
        names = {path.name for path in home.iterdir()}
        self.assertEqual(names, {"a.csv", "runs", "u.npy"})
        self.assertFalse((self.folder / "~").exists())
        (self.folder / "~" / "runs").mkdir(parents=True)
        self.call(*run, env=env)
        self.assertIn("store.json", self.contents("~/runs"))

    def test_the_help_defines_q_as_the_samples_have_it(self):
        words = self.call(DLPP, "simulate", "--help").stdout.split()
        self.assertIn("P(X = k) = q(1 - q)^k", " ".join(words))
        one_site = "--n", 1, "--at", "0,0", "--samples", 10000
        self.assertAlmostEqual(
            self.value("simulate", "--q", 0.2, *one_site),
            4,
            delta=4.9 * math.sqrt(20 / 10000),  # 20 is the variance
        )


class Messages(Case):
    def said(self, *words):
        return self.call(DLPP, *words).stderr

    def test_sites_on_a_jump_are_a_warning_of_converge_and_else_a_remark(self):
        mean = "--let", "c=0.2", "--mean", "y > x - c ? 1 : 1.1"
        levels = "--coarsest", 125, "--levels", 4
        (warning,) = self.answer("converge", *mean, *levels)["warnings"]
        self.assertIn("move the jump by 1e-9", warning)
        for run in "solve", "simulate", "curve --to 1,1", "plot --out p.svg":
            self.assertIn(
                "dlpp: at n = 500, a jump of the mean passes through many",
                self.said(*run.split(), *mean, "--n", 500),
            )
        for flag in "--quiet", "--method=accurate", "--from=0,0.8":
            said = self.said("solve", *mean, "--n", 500, flag)
            self.assertNotIn("many sites", said)

    def test_a_small_lattice_is_held_to_the_limit_only_on_request(self):
        small = "--n", 1, "--box", "4,2"
        for more in "--mean=1", "--mean=y == 1 ? 3 : 1", "--sigma=2":
            self.assertEqual(self.said("simulate", *small, more), "")
        self.assertEqual(self.said("simulate", "--n", 50, "--from", "1,1"), "")
        unused = "--mean", 2, "--law", "u"
        self.assertIn("not use mu", self.said("simulate", *small, *unused))
        for run in ["solve"], ["plot", "--out", "p.svg"]:
            self.assertIn("larger n", self.said(*run, *small))

    def test_the_table_of_simulate_says_whose_error_it_gives(self):
        for start, name in ("0,0", "U"), ("0.5,0", "W"):
            done = self.call(DLPP, "simulate", "--n", 10, "--from", start)
            header, row = done.stdout.splitlines()
            self.assertRegex(header, f"L/n +limit {name} +error of {name} ≤$")
            self.assertEqual(len(header), len(row))

    def test_bars_across_every_path_get_a_remark(self):
        for wall, is_blocked in ("i == 7", True), ("i == 7 && j != 3", False):
            law = "--n", 20, "--law", f"{wall} ? -1e9 : -100*u"
            for run in (
                ["simulate", *law, "--beta", 2],
                ["simulate", *law, "--weights-out", "w.npy"],
                ["passage", "--weights", "w.npy"],
                ["passage", "--weights", "w.npy", "--beta", 2],
            ):
                said = self.said(*run)
                self.assertEqual("every path meets one" in said, is_blocked)
