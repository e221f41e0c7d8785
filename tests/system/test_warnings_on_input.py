"""Doubts about a table or a formula reach the user, whatever the flags."""

import json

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
