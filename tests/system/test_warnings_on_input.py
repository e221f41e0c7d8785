"""Doubts about a table or a formula reach the user, whatever the flags."""

import json
import re

import numpy as np

from support import DLPP, Case


class Doubts(Case):
    def warnings(self, *words):
        done = self.call(DLPP, *words, "--quiet", "--json")
        warnings = json.loads(done.stdout)["warnings"]
        lines = [f"dlpp: warning: {warning}\n" for warning in warnings]
        self.assertEqual(done.stderr, "".join(lines))
        for warning in warnings:
            self.assertEqual(self.call(DLPP, *words).stderr.count(warning), 1)
        return warnings

    def test_every_way_to_read_a_table_warns_and_names_the_file(self):
        for flags in (
            ["passage", "--weights", "t.csv"],
            ["solve", "--method", "polished", "--mean-file", "t.csv"],
            ["simulate", "--n", 1, "--let", "a=t.csv", "--mean", "a(i, j)"],
        ):
            table = "site,p,q\nnorth,2,5\nsouth,7,1\n"
            (self.folder / "t.csv").write_text(table)
            self.assertEqual(self.warnings(*flags), [])
            (self.folder / "t.csv").write_text(table + "both,9,6\n")
            (warning,) = self.warnings(*flags)
            self.assertRegex(warning, "^'t.csv': .*line 4 looks like totals")

    def test_every_way_to_read_a_table_reads_it_alike(self):
        column = np.array([0, 4.5, 1.5])
        np.save(self.folder / "list.npy", column)
        np.savetxt(self.folder / "zero.txt", column, fmt="%g")
        (self.folder / "gap.csv").write_text('speed\n""\n4.5\n1.5\n')
        (self.folder / "comma.csv").write_text("speed\n4,5\n1,25\n")
        for name, status, words in (
            ("list.npy", 0, "read 3 x 1 values, from 0 to 4.5"),
            ("zero.txt", 0, "--header no would keep it"),
            ("gap.csv", 2, "line 2, column 1: the cell is empty"),
            ("comma.csv", 0, "one number with a comma in it"),
        ):
            entry = "a(0, 0)" if name == "comma.csv" else "a(0)"
            said = []
            for flags in (
                ["passage", "--weights", name],
                ["solve", "--n", 4, "--mean-file", name],
                ["solve", "--n", 4, "--let", f"a={name}", "--mean", entry],
            ):
                stderr = self.call(DLPP, *flags, status=status).stderr
                said.append(re.findall(f"'{name}': (.*)", stderr))
            self.assertEqual(said, 3 * said[:1])
            self.assertIn(words, "\n".join(said[0]))

    def test_every_flag_with_a_formula_warns(self):
        for flags, words in (
            (["solve", "--mean", "x > 0.5 and 3 or 1"], "in Python"),
            (["solve", "--source", "y=0:1^2^3"], "in MATLAB"),
            (["solve", "--n", "2^3^2"], "in MATLAB"),
            (["solve", "--source", "y=0^2^3:1"], "in MATLAB"),
            (["solve", "--at", "1^2^3,1^2^3"], "in MATLAB"),
            (["converge", "--levels", 4, "--exact", "4^1^2"], "in MATLAB"),
            (["simulate", "--law", "Y"], "the coordinate y"),
            (["simulate", "--law", "normal(0.7)"], "not random"),
        ):
            (warning,) = self.warnings(*flags)
            self.assertIn(words, warning)

    def test_a_warning_comes_before_a_refusal_that_it_may_explain(self):
        flags = "solve", "--quiet", "--mean", "(x and 3) - 2"
        self.assertIn("in Python", self.refused("mean is -", *flags).stderr)

    def test_a_warning_survives_a_refusal_of_the_same_input(self):
        for words, flags in (
            ("--source: expected", ["--mean", "x or 2", "--source", "z"]),
            ("not a finite number", ["--at", "x or 2,1"]),
        ):
            done = self.refused(words, "solve", *flags)
            self.assertIn("in Python", done.stderr)
