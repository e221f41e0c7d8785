"""The results in words: the report, the manual, and the gallery."""

import json
import re
from html import unescape

from support import BUILD, CHECKOUT, Case

REPORT = BUILD / "bin" / "dlpp-report"
CLAIMS = "docs/results/claims.md"
MARKS = (
    "<!-- `make manual` writes what follows -->\n{}"
    "<!-- the end of what `make manual` writes -->\n"
)


def check(medium, what, measured=1.0, outcome="holds", relation="="):
    return {
        "what": f"{medium}: {what}",
        "medium": medium,
        "name": what.strip("|"),
        "measured": measured,
        "relation": relation,
        "expected": 1.0,
        "tolerance": 0.01,
        "reason": "a reason",
        "outcome": outcome,
    }


def claim(name, *checks):
    return {
        "id": name,
        "where": f"place of {name}",
        "statement": f"{name} holds.",
        "checks": checks,
        "controls": [
            {
                "what": f"twice {one['medium']}",
                "caught": True,
                "check": {**one, "outcome": "fails"},
            }
            for one in checks
        ],
    }


def rows_of(page):
    """The place, verdict, statement and folded details of each row."""
    return re.findall(
        r"<summary><b>([^\n]*): ([a-z ]+)\.</b> ([^\n]*)</summary>\n\n"
        r"(.*?)\n\n</details>",
        page,
        re.S,
    )


class Summary(Case):
    def setUp(self):
        super().setUp()
        self.claims = [
            claim(
                "main",
                check("A", "height", 1.00412345),
                check("B", "height"),
                check("B", "|slope|"),
            ),
            claim("slip", check("C", "sum", 3.0, relation="!=")),
            claim("aside", check("D", "mass")),
            claim("found", check("E", "rate")),
            claim("sampler", check("F", "mean")),
            claim("users", check("G", "width")),
        ]
        self.paper = {
            "paper": "P",
            "claims": dict.fromkeys(
                ["main", "slip", "aside", "found", "sampler"], "e"
            ),
            "origins": {"found": "ours", "sampler": "code"},
            "coverage": {
                "Theorem 1": ["main", "slip"],
                "Lemma 1": "It has no content.",
            },
            "statements": {
                "Figure 1": {
                    "says": "Panels.",
                    "claims": ["main"],
                    "media": ["B", "A"],
                    "each": True,
                },
                "Theorem 1": {
                    "says": "A limit.",
                    "media": ["B"],
                    "shows": ["slope"],
                },
            },
            "corrections": {
                "slip": {
                    "place": "Line 1",
                    "printed": "p",
                    "gives": "g",
                    "right": "r",
                    "effect": "No.",
                }
            },
            "not_checked": {"Pictures": "None."},
        }
        for name in (CLAIMS, "README.md"):
            self.write(name, "before\n" + MARKS.format("stale\n") + "after\n")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def report(self, *words, status=0):
        self.write(
            "data/reference/paper.json",
            json.dumps({"format": 1, **self.paper}),
        )
        self.write(
            "data/e/run.json",
            json.dumps(
                {
                    "format": 1,
                    "summary": "",
                    "seed": 1,
                    "preset": "paper",
                    "parameters": {},
                    "files": {},
                    "numbers": {},
                    "commit": None,
                    "dirty": None,
                    "compiler": "C",
                    "libraries": {},
                    "claims": self.claims,
                }
            ),
        )
        return self.call(REPORT, *words, "--ran", "e", status=status)

    def read(self, name):
        return (self.folder / name).read_text()

    def figures(self, *names, caption="# The caption\n#of {}.\n"):
        """Writes scripts and pictures, and gives the flags that name them."""
        self.write("experiments/claims/e.cpp", "")
        words = []
        for name in names:
            script = caption.replace("{}", name) + "plot x\n# Not this.\n"
            self.write(f"figures/{name}.gp", script)
            self.write(f"figures/out/{name}.png", "png")
            words += ["--figure", name, "--reads", f"{name}:e"]
            words += ["--reads", f"{name}:reference"]
        return words

    def test_the_report_opens_with_the_papers_figures_and_their_verdicts(self):
        self.report("--page", *self.figures("mine", "figure1", "figure7"))
        page = self.read("figures/out/index.html")
        places = [
            page.index(part)
            for part in (
                'id="figure-figure1"',
                '<b>Figure 1</b> <span class="verdict confirmed">',
                "<img",
                "1 figures and 2 numbered statements",
                'id="coverage"',
                "<b>Theorem 1</b>",
                'id="corrections"',
                'id="figure-mine"',
                'id="figure-figure7"',
                'id="evidence"',
            )
        ]
        self.assertEqual(places, sorted(places))
        self.assertEqual(page.count("Panels."), 1)
        self.assertRegex(
            page,
            r'<details class="result" ><summary><b>Theorem 1.*A limit\.'
            r"</summary>\n(?:(?!</details>).*\n)*.*The result is 1,",
        )

    def test_the_gallery_has_each_figure_and_the_papers_come_first(self):
        self.report("--manual", *self.figures("my_own", "figure2"))
        self.assertRegex(
            self.read("docs/gallery.md"),
            r"(?s)### Figure 2\n.*gallery/figure2\.png.*## Further figures.*"
            + re.escape(
                "(gallery/my_own.png)\n\nThe caption of my\\_own.\n\n"
                "```text\nmake my_own\n```\n\n"
                "Computed by [e.cpp](../experiments/claims/e.cpp). "
                "Drawn by [my\\_own.gp](../figures/my_own.gp).\n"
            ),
        )
        self.report("--manual", *self.figures("figure2"))
        self.assertNotIn("my_own", self.read("docs/gallery.md"))

    def test_a_caption_and_a_statement_stay_text_in_the_manual(self):
        marks = r"<b>a</b> &lt; *b* _c_ `d` [e](f) $g$ ~~h~~ \ {0} x < 1"
        self.paper["statements"]["Theorem 1"]["says"] = marks
        for start in ("# ", "> ", "- ", "+ ", "12. ", "3) ", "1.5 "):
            words = self.figures("f", caption=f"# {start}{marks}\n")
            self.report("--manual", *words)
            line = self.read("docs/gallery.md").splitlines()[-7]
            self.assertNotRegex(
                re.sub(r"\\.|&#\d+;", "x", line),
                r"^[-+#>]|^\d+[.)] |[<&]\S|[*_`[$~\\]",
            )
            shown = unescape(re.sub(r"\\(.)", r"\1", line))
            self.assertEqual(shown, start + marks)
        says = re.search("Theorem 1: .*?</b> (.*)</summ", self.read(CLAIMS))[1]
        self.assertEqual(unescape(says), marks)
        self.assertNotRegex(says, r"<\S|[*_`[$~\\]")

    def test_the_headline_counts_the_rows_of_each_table(self):
        printed = self.report("--verify").stdout
        self.assertEqual(
            [
                one["origin"]
                for one in json.loads(self.read("data/claims.json"))["claims"]
            ],
            ["paper", "paper", "paper", "ours", "code", "ours"],
        )
        self.write("figures/out/index.html", "")
        self.report("--page")
        self.report("--manual")
        for text in (
            printed,
            self.read("figures/out/index.html"),
            self.read(CLAIMS),
        ):
            for count in (
                "1 figures and 2 numbered statements: "
                "1 confirmed, 1 corrected, 1 not tested.",
                "apart from corrections and misprints: 1 confirmed.",
                "findings: 2 confirmed.",
                "code: 1 confirmed.",
            ):
                self.assertIn(count, text)
        self.assertIn(
            "The paper's 1 figures and 2 numbered statements make 3 items. "
            "Of these, 1 is confirmed, 1 is corrected and 1 is not tested.",
            self.read("README.md"),
        )

    def test_a_row_has_the_media_numbers_and_controls_of_its_claims(self):
        self.report("--manual")
        manual = self.read(CLAIMS)
        self.assertTrue(
            manual.startswith("before\n")
            and manual.endswith("after\n")
            and "stale" not in manual
        )
        rows = rows_of(manual)
        result = "The result is {}, and we expected 1, "
        result += "with a tolerance of 0.01."
        self.assertEqual(
            rows[:3],
            [
                (
                    "Figure 1",
                    "confirmed",
                    "Panels.",
                    "- **Where we tried it.** B; A\n"
                    "- **What we measured.**\n"
                    f"    - B: height. {result.format(1)}\n"
                    f"    - A: height. {result.format(1.004)}\n"
                    "- **Wrong versions that the checks rejected.**\n"
                    "    - twice B\n    - twice A",
                ),
                (
                    "Theorem 1",
                    "corrected",
                    "A limit.",
                    "- **Why it is corrected.** The statement fails as it is "
                    "printed: see “Line 1” under Corrections. The checks "
                    "below are of the corrected statement.\n"
                    "- **Where we tried it.** B\n"
                    f"- **What we measured.** |slope|. {result.format(1)}\n"
                    "- **Wrong versions that the checks rejected.** twice B",
                ),
                (
                    "Lemma 1",
                    "not tested",
                    "",
                    "- **Why it was not tested.** It has no content.",
                ),
            ],
        )
        self.assertEqual(
            [row[0].removeprefix("place of ") for row in rows[3:]],
            ["aside", "found", "users", "sampler"],
        )
        self.assertIn(
            "- **What the paper says.** p\n- **What goes wrong.** g\n"
            "- **The correction.** r\n"
            "- **Are the results affected?** No.\n"
            "- **What we measured.** C: sum. The result is 3, "
            "but it would have to be 1 for the printed text to be right.",
            manual,
        )
        self.report("--manual")
        self.assertEqual(self.read(CLAIMS), manual)

    def test_an_illustration_keeps_its_verdict_and_is_printed_as_such(self):
        self.claims[2]["why_illustrated"] = "It is arithmetic."
        self.paper["statements"]["Figure 1"]["illustrated"] = "It is a sketch."
        printed = self.report("--verify").stdout
        self.assertIn("aside [place of aside]: illustrated", printed)
        self.assertIn("main [place of main]: confirmed", printed)
        self.assertIn("statements: 1 illustrated, 1 corrected", printed)
        self.assertEqual(
            [
                (one["verdict"], one["evidence"])
                for one in json.loads(self.read("data/claims.json"))["claims"]
            ][:3],
            [
                ("confirmed", "test"),
                ("corrected", "test"),
                ("confirmed", "illustration"),
            ],
        )
        self.write("figures/out/index.html", "")
        self.report("--page")
        self.report("--manual")
        for name in (CLAIMS, "figures/out/index.html"):
            for place, why in [("Figure 1", "sketch"), ("of aside", "arith")]:
                self.assertRegex(
                    self.read(name), rf"{place}.*illustrated.*\n+.*{why}"
                )

        self.claims[2]["checks"][0]["outcome"] = "fails"
        self.assertIn(
            "aside [place of aside]: failed",
            self.report("--verify", status=1).stdout,
        )

    def test_misprints_stand_apart_and_a_row_says_what_differs(self):
        told = self.paper["corrections"]["slip"]
        self.paper["misprints"] = {
            "typo": {**told, "place": "Line 2", "shown": "By eye."}
        }
        self.paper["standing"] = "It stands."
        self.paper["statements"]["Figure 1"]["differs"] = "Ours is smaller."
        self.report("--manual")
        self.assertRegex(
            self.read(CLAIMS),
            r"(?s)It stands\..*Figure 1.*Ours is smaller\..*Theorem 1"
            r".*## Corrections.*Line 1.*## Misprints.*Line 2.*By eye",
        )
        self.claims[0]["checks"][0]["outcome"] = "fails"
        self.write("figures/out/index.html", "")
        self.report("--page")
        self.assertNotIn("It stands", self.read("figures/out/index.html"))

    def test_a_row_explains_its_test_and_points_to_its_correction(self):
        self.paper["statements"]["Remark 1"] = {"claims": ["slip"]}
        self.paper["statements"]["Theorem 1"]["how"] = "By a ruler."
        self.paper["explanations"] = {
            "aside": {"says": "Mass is kept.", "how": "By scales."}
        }
        self.paper["corrections"]["slip"]["effect"] = ["No.", "Not at all."]
        self.report("--manual")
        manual = self.read(CLAIMS)
        rows = {row[0]: row[2:] for row in rows_of(manual)}
        self.assertRegex(rows["Theorem 1"][1], r"By a ruler\.\n.*Where we")
        self.assertIn("see “Line 1”", rows["Remark 1"][1])
        self.assertEqual(rows["place of aside"][0], "Mass is kept.")
        self.assertIn("By scales.", rows["place of aside"][1])
        self.assertIn("affected?**\n    - No.\n    - Not at all.", manual)

    def test_sentences_replace_the_labels_of_checks_and_controls(self):
        self.paper["measurements"] = {
            "A: height": "We measured a height",
            "C: sum": "We added",
        }
        statements = self.paper["statements"]
        statements["Figure 1"]["wrong"] = {"twice A": "A is doubled."}
        statements["Theorem 1"]["wrong"] = {"twice A": "Not tried in B."}
        self.report("--manual")
        manual = self.read(CLAIMS)
        figure, theorem = (row[3] for row in rows_of(manual)[:2])
        self.assertIn("- We measured a height. The result is 1.004,", figure)
        self.assertTrue(figure.endswith("rejected.** A is doubled."))
        self.assertTrue(theorem.endswith("rejected.** twice B"))
        self.assertIn("We added. The result is 3, but", manual)

    def test_files_without_the_names_of_checks_still_open(self):
        for one in self.claims[0]["checks"]:
            del one["name"]
        self.report("--manual")
        details = rows_of(self.read(CLAIMS))[1][3]
        self.assertIn("height. The result is 1,", details)

    def test_a_strict_inequality_must_hold_by_more_than_its_tolerance(self):
        self.claims[2] = claim("aside", check("D", "mass", 2.0, relation=">"))
        self.report("--manual")
        self.assertIn(
            "To pass, it had to be above 1 by more than 0.01.",
            self.read(CLAIMS),
        )

    def test_our_headline_agrees_with_our_table(self):
        results = (CHECKOUT / CLAIMS).read_text()
        table = results[: results.index("## Corrections")]
        verdicts = [row[1] for row in rows_of(table)]
        self.assertEqual(len(verdicts), 6 + 29)
        counts = [
            verdicts.count(verdict)
            for verdict in ("confirmed", "illustrated", "corrected")
        ]
        for text in (results, (CHECKOUT / "README.md").read_text()):
            self.assertRegex(
                text,
                r"6 figures and 29 numbered statements"
                r"(:| make 35 items. Of these,) {} \D*confirmed, "
                r"{} \D*illustrated\D* {} \D*corrected\.".format(*counts),
            )

    def test_a_failure_shows_in_its_row_and_stays_out_of_the_manual(self):
        self.claims[0] = claim(
            "main",
            check("A", "height"),
            check("B", "slope"),
            check("B", "area", 7.0, "fails"),
        )
        self.write("figures/out/index.html", "")
        self.report("--page")
        self.assertRegex(
            self.read("figures/out/index.html"),
            r"open><summary><b>Theorem 1.*failed</span>.*\n(.*\n){2}"
            r".*area\. The result is 7,",
        )
        self.assertIn(
            "does not go into the manual",
            self.report("--manual", status=2).stderr,
        )
        self.assertIn("stale", self.read(CLAIMS))
        self.assertFalse((self.folder / "docs/gallery.md").exists())

    def test_what_has_drifted_from_the_claims_is_refused(self):
        self.write("README.md", "no marks")
        self.assertIn(
            "README.md needs these two lines",
            self.report("--manual", status=2).stderr,
        )
        self.paper["statements"]["Theorem 1"]["shows"] = ["curvature"]
        self.assertIn(
            "a check named 'curvature'",
            self.report("--manual", status=2).stderr,
        )
        self.paper["origins"]["found"] = "theirs"
        self.assertIn(
            "the origin 'theirs'", self.report("--verify", status=2).stderr
        )

    def test_our_manual_has_a_row_for_everything_and_no_internal_name(self):
        results = (CHECKOUT / CLAIMS).read_text()
        rows = rows_of(results[: results.index("## Corrections")])
        details = {row[0]: row[3] for row in rows if row[2]}
        for kind, count in {
            "Figure": 6,
            "Theorem": 9,
            "Lemma": 3,
            "Proposition": 5,
            "Corollary": 7,
            "Remark": 5,
        }.items():
            for number in range(1, count + 1):
                self.assertRegex(
                    details[f"{kind} {number}"],
                    r"(?s)Where we tried.*What we measured.*checks rejected",
                )
        self.assertNotIn("_", results)
        self.assertNotIn("Wrong versions that", results)
        self.assertNotIn(", against ", results)

    def test_our_gallery_has_a_small_picture_of_each_figure(self):
        page = (CHECKOUT / "docs/gallery.md").read_text()
        names = re.findall(r"\(gallery/(\w+)\.png\)", page)
        self.assertEqual(names[:6], [f"figure{k}" for k in range(1, 7)])
        pictures = list(CHECKOUT.glob("docs/gallery/*.png"))
        self.assertCountEqual([one.stem for one in pictures], names)
        self.assertLess(sum(one.stat().st_size for one in pictures), 2e6)
