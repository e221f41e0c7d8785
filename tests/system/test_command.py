"""The dlpp command: its answers, its refusals and its progress bar."""

import json
import math
import os
import pty
import re
import resource
import select
import subprocess

import numpy as np

from support import DLPP, Case, code_blocks


class Answers(Case):
    def test_solve_keeps_the_order_of_points_and_the_axes_of_a_box(self):
        found = self.answer("solve", "--box", "2,0.5", "--source", "y=0:1", "--method", "accurate",
                            "--at", "2,0", "--at", "0,0.5", "--at", "2,0.5")["points"]
        self.assertEqual([(p["x"], p["y"]) for p in found], [(2, 0), (0, 0.5), (2, 0.5)])
        np.testing.assert_allclose([p["value"] for p in found], [4, 0.5, 5], rtol=1e-5)

    def test_q_is_another_way_to_give_a_geometric_mean(self):
        self.assertEqual(self.value("solve", "--q", "x < 0.5 ? 1 : 0.25"),
                         self.value("solve", "--law", "geometric", "--mean", "x < 0.5 ? 0 : 3"))

    def test_simulate_has_the_exact_law_of_two_by_two_sites(self):
        point = self.answer("simulate", "--n", 1, "--samples", 400000)["points"][0]
        self.assertAlmostEqual(point["value"], 3.5, delta=5 * point["stderr"])
        self.assertAlmostEqual(point["stderr"], math.sqrt(point["variance"] / 400000))
        one = self.answer("simulate", "--n", 10)["points"][0]
        self.assertEqual((one["stderr"], one["variance"]), (None, None))

    def test_output_is_the_same_on_any_threads_and_instruction_set(self):
        info = self.answer("info", "--simd", "portable", "--threads", 1)
        self.assertEqual((info["simd"], info["threads"]), ("portable", 1))
        self.assertIn(info["version"], self.call(DLPP, "--version").stdout)
        run = [DLPP, "simulate", "--mean", "exp(-x*y)", "--n", 600, "--samples", 5, "--json"]
        outputs = {self.call(*run, "--simd", simd, "--threads", threads).stdout
                   for simd in info["simd_available"] for threads in (1, 2)}
        self.assertEqual(len(outputs), 1)
        self.assertNotIn(self.call(*run, "--seed", 2).stdout, outputs)

    def test_curve_runs_from_the_origin_along_the_source(self):
        found = self.answer("curve", "--source", "y=0.25:2", "--to", "1,1", "--eps", 0.013, "--out", "c.csv")
        self.assertEqual((found["curve"][0], found["curve"][-1]), ([0, 0], [1, 1]))
        self.assertAlmostEqual(found["energy"], 4.5, delta=0.013)
        self.assertAlmostEqual(found["value"], 4.5, delta=2 * 1000 ** (-2 / 3))
        self.assertEqual(np.loadtxt(self.folder / "c.csv", delimiter=",", skiprows=1).tolist(), found["curve"])

    def test_the_printed_algorithm_takes_whole_steps_and_can_miss_a_source(self):
        flags = ["curve", "--as-printed", "--source", "y=0.25:2", "--to"]
        found = self.answer(*flags, "0.9,0.6", "--eps", 0.02)
        steps = np.diff(found["curve"], axis=0)[2:]
        np.testing.assert_allclose(steps.sum(axis=1), 0.02, atol=1e-12)
        np.testing.assert_allclose(steps[:, 1], np.round(steps[:, 1] / 0.0002) * 0.0002, atol=1e-12)
        self.assertAlmostEqual(found["energy"], 3 * 0.9 + 1.5 * 0.6, delta=3 * 0.02)
        missed = self.answer(*flags, "0.9,0.60005")
        self.assertLess(missed["energy"], (0.9 ** 0.5 + 0.60005 ** 0.5) ** 2)
        self.assertIn("the curve has the energy", missed["warnings"][0])
        self.assertIn("modified", self.call(DLPP, "curve", "--help").stdout)

    def test_solve_from_a_point_gives_w(self):
        for method, tolerance in [("paper", 0.01), ("accurate", 1e-12), ("polished", 1e-12)]:
            found = self.value("solve", "--mean", "x < 0.2 ? 9 : 2", "--box", "1.2,0.5", "--from", "0.3,0.1",
                               "--method", method)
            self.assertAlmostEqual(found, 5, delta=tolerance)
        self.call(DLPP, "solve", "--from", "0.3,0.1", "--n", 100, "--out", "w.csv")
        grid = np.loadtxt(self.folder / "w.csv", delimiter=",", skiprows=1)
        self.assertEqual((len(grid), *grid[0, :2]), (71 * 91, 0.3, 0.1))

    def test_polished_curves_are_all_listed_and_drawn(self):
        flags = ["--mean", "x >= 0.5 || y >= 0.5", "--to", "1,1", "--method", "polished"]
        found = self.answer("curve", *flags, "--out", "c.csv")
        self.assertEqual(len(found["maximisers"]), 2)
        best = found["maximisers"][0]
        self.assertEqual((best["energy"], best["curve"]), (found["value"], found["curve"]))
        self.assertAlmostEqual(found["energy"], 1.5 + math.sqrt(2), delta=1e-12)
        bends = sorted(maximiser["curve"][1] for maximiser in found["maximisers"])
        np.testing.assert_allclose(bends, [[0, 0.5], [0.5, 0]], atol=1e-9)
        self.call(DLPP, "plot", *flags, "--n", 100, "--out", "p.png")
        drawn = np.loadtxt(self.folder / "p.curves.csv", delimiter=",", skiprows=1)
        self.assertEqual(set(drawn[:, 0]), {0, 1})

    def test_warnings_go_to_standard_error_and_into_the_json(self):
        for line in ["solve", "solve --quiet", "simulate", "curve --to 1,1", "converge --levels 4",
                     "plot --n 200 --out p.png", "solve --method polished"]:
            with self.subTest(line):
                done = self.call(DLPP, *line.split(), "--mean", "y == 0.5 ? 3 : 1", "--json")
                warnings = json.loads(done.stdout)["warnings"]
                self.assertIn("--source y=0.5:2", warnings[0])
                self.assertEqual(done.stderr, "".join(f"dlpp: warning: {text}\n" for text in warnings))
                done = self.call(DLPP, *line.split(), "--mean", "y < 0.5 ? 2 : 1", "--json")
                self.assertEqual((json.loads(done.stdout)["warnings"], done.stderr), ([], ""))
        doubted = ["converge", "--levels", 4, "--mean", "x == y ? 2 : 1"]
        self.assertIsNone(self.answer(*doubted)["error_estimate"])
        self.assertIn("error estimate   none", self.call(DLPP, *doubted).stdout)

    def test_every_value_comes_with_its_bracket(self):
        medium = ["--mean", "1/(x + y + 0.01)", "--box", "1.5,1.5"]
        exact = 2 * math.log(301)
        for method in ("paper", "accurate", "polished"):
            point = self.answer("solve", *medium, "--method", method)["points"][0]
            self.assertTrue(point["lower"] * (1 - 1e-12) <= exact <= point["upper"], point)
            *_, value, bound = map(float, self.call(DLPP, "solve", *medium, "--method", method).stdout.split()[-4:])
            widest = max(value - point["lower"], point["upper"] - value)
            self.assertTrue(widest <= bound <= 1.1 * widest)  # two digits, rounded up
        for found in (self.answer("curve", *medium, "--to", "1.5,1.5", "--n", 300),
                      self.answer("simulate", *medium, "--n", 300)["points"][0]):
            self.assertTrue(found["lower"] * (1 - 1e-12) <= exact <= found["upper"], found)
        self.assertRegex(self.call(DLPP, "curve", "--to", "1,1").stdout, r"bracket +\[4, 4\.0+1\]")
        self.assertRegex(self.call(DLPP, "simulate", "--n", 100).stdout, r"limit U.*\n.* 4 ")
        self.assertNotIn("limit", self.call(DLPP, "simulate", "--n", 100, "--law", "u").stdout)
        self.assertIsNone(self.answer("simulate", "--n", 100, "--source", "diagonal:1")["points"][0]["upper"])

    def test_a_gap_is_reached_or_warned_of(self):
        medium = ["--mean", "x + 2*y < 1.2 ? 1 : 3"]
        found = self.answer("solve", *medium, "--gap", "1e-7")
        point = found["points"][0]
        self.assertTrue(point["upper"] / point["lower"] - 1 <= 1e-7 and not found["warnings"], found)
        self.assertIn("no longer falls", self.answer("solve", "--gap", "1e-20")["warnings"][0])
        self.assertIn("--gap must be positive", self.call(DLPP, "solve", "--gap", 0, status=2).stderr)

    def test_converge_with_and_without_the_exact_value(self):
        rows = self.answer("converge", "--exact", "x + y + 2*sqrt(x*y)", "--levels", 4)["rows"]
        self.assertEqual([row["n"] for row in rows], [250, 500, 1000, 2000])
        self.assertEqual([row["error"] for row in rows], [4 - row["value"] for row in rows])
        self.assertIsNone(rows[0]["order"])
        self.assertAlmostEqual(rows[3]["order"], math.log2(rows[2]["error"] / rows[3]["error"]))
        blind = self.answer("converge", "--levels", 4)
        self.assertLess(abs(blind["extrapolated"] - 4), blind["error_estimate"])

    def test_every_example_in_the_help_and_the_manual_runs(self):
        np.savetxt(self.folder / "weights.csv", [[1.5, 2], [3, 4]], delimiter=",")
        commands = re.findall(r"^  (\w+)  ", self.call(DLPP, "--help").stdout, re.M)
        self.assertEqual(len(commands), 7)
        scripts = [self.call(DLPP, name, "--help").stdout.split("Example: ")[1] for name in commands]
        for page in ("guide/command", "reference/flags", "reference/formulas", "reference/files",
                     "reference/warnings", "reference/compatibility", "internals/methods",
                     "internals/bracket", "internals/polishing", "internals/corridor"):
            scripts += code_blocks(f"docs/{page}.md", "sh")
        for script in scripts:
            done = self.call("sh", "-ec", script, env={"PATH": f"{DLPP.parent}:{os.environ['PATH']}"})
            self.assertTrue(done.stdout)


class Refusals(Case):
    def test_bad_input_has_status_2_and_one_line_that_names_the_cause(self):
        for message, line in [
            ("--n must be a positive", "solve --n -1"), ("--n must", "solve --n 1e-3"),
            ("--n: n = 20000000 gives", "solve --n 20000000"), ("--seed must", "simulate --seed -1"),
            ("'--sam'", "simulate --sam 3"), ("unexpected word 'extra'", "solve extra"),
            ("more than once", "solve --n 5 --n 6"), ("--mean needs a value", "solve --mean --json"),
            ("--mean: column 2", "solve --mean 0,5"), ("is -0.5 at (0, 0)", "solve --mean x-0.5"),
            ("--at: the point (2, 1)", "solve --at 2,1"), ("--at: expected X,Y", "solve --at 0,5,1"),
            ("--box", "solve --box 0,1"), ("--source: expected", "solve --source z=1:2"),
            ("--source: the source on y=3", "simulate --source y=3:1"), ("--q", "solve --q 2"),
            ("--mean and --q", "solve --mean 1 --q 0.5"), ("--law", "solve --q 0.5 --law exponential"),
            ("--interp", "solve --interp nodes"), ("--to is required", "curve"),
            ("--eps", "curve --to 1,1 --eps 0"), ("--out is required", "plot"),
            ("--out: the name 'u.txt'", "solve --out u.txt"), ("no folder 'no'", "solve --out no/u.npy"),
            ("--weights: cannot read 'w.csv'", "passage --weights w.csv"), ("--simd", "info --simd mmx"),
            ("--method must be one of paper, accurate", "solve --method fast"),
            ("single points", "solve --method polished --out u.npy"), ("no order", "converge --method polished"),
            ("--from: the point (2, 0)", "solve --from 2,0"), ("no up/right", "solve --from 0.5,0 --at 0.4,1"),
            ("GB of memory", "solve --n 9000000 --out u.npy"), ("not a command", "slove"),
            ("continuum limit", "solve --source diagonal:1"),
            ("--as-printed runs on scheme (S)", "curve --to 1,1 --as-printed --method accurate"),
            ("continuum limit", "curve --to 1,1 --source diagonal:1"),
            ("continuum limit", "converge --source diagonal:1"),
        ]:
            with self.subTest(line):
                self.assertEqual(self.refused(message, *line.split()).stderr.count("\n"), 1)
        self.assertEqual(self.contents(), {})

    def test_a_failed_write_is_an_error_and_keeps_the_earlier_file(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))

        for command, name in [("solve", "u.npy"), ("simulate", "l.csv"), ("plot", "p.png")]:
            (self.folder / name).write_text("earlier")
            before = self.contents()
            self.refused("cannot write", command, "--n", 100, "--out", name, status=1, preexec_fn=small_disk)
            self.assertEqual(self.contents(), before)
        if os.path.exists("/dev/full"):
            with open("/dev/full", "w") as full:
                self.refused("standard output", "info", status=1, stdout=full)




class Progress(Case):
    def test_a_long_run_shows_a_bar_on_a_terminal(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen([DLPP, "solve", "--n", "1000000"], stderr=theirs) as child:
            ready = select.select([ours], [], [], 120)[0]
            shown = os.read(ours, 1000) if ready else b""
            child.kill()
        os.close(ours)
        os.close(theirs)
        self.assertRegex(shown.decode(), r"\[[#.]{30}\] +\d+%  \d+ s, [\d.]+ (s|min|h) left")
