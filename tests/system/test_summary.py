"""The results for a referee: the count, the table, and the manual."""

import json
import re

from support import BUILD, CHECKOUT, Case

REPORT = BUILD / "bin" / "dlpp-report"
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
        for name in ("docs/results/claims.md", "README.md"):
            self.write(name, "before\n" + MARKS.format("stale\n") + "after\n")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def report(self, mode, status=0):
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
        return self.call(REPORT, mode, "--ran", "e", status=status)

    def read(self, name):
        return (self.folder / name).read_text()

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
            self.read("README.md"),
            self.read("docs/results/claims.md"),
        ):
            for count in (
                "1 figures and 2 numbered statements: "
                "1 confirmed, 1 corrected, 1 not tested.",
                "apart from corrections and misprints: 1 confirmed.",
                "findings: 2 confirmed.",
                "code: 1 confirmed.",
            ):
                self.assertIn(count, text)

    def test_a_row_has_the_media_numbers_and_controls_of_its_claims(self):
        self.report("--manual")
        manual = self.read("docs/results/claims.md")
        self.assertTrue(
            manual.startswith("before\n")
            and manual.endswith("after\n")
            and "stale" not in manual
        )
        rows = [
            line for line in manual.splitlines() if line.startswith("| **")
        ]
        self.assertEqual(
            rows[:3],
            [
                "| **Figure 1.** Panels. | B; A | **confirmed**"
                "<br>B: height: 1 (expected 1 ± 0.01)."
                "<br>A: height: 1.004 (expected 1 ± 0.01)."
                " | twice B; twice A |",
                r"| **Theorem 1.** A limit. | B | **corrected**"
                "<br>It fails as printed, and is checked as corrected"
                " under “Line 1”."
                r"<br>\|slope\|: 1 (expected 1 ± 0.01). | twice B |",
                "| **Lemma 1.**  |  | Not tested. It has no content. |  |",
            ],
        )
        self.assertEqual(
            [re.search(r"place of (\w+)", row)[1] for row in rows[3:]],
            ["aside", "found", "users", "sampler"],
        )
        self.assertIn(
            "- **Printed.** p\n- **What that gives.** g\n"
            "- **What is right.** r\n"
            "- **Are the results affected?** No.\n"
            "- **Measured.** C: sum: it is 3, where",
            manual,
        )
        self.report("--manual")
        self.assertEqual(self.read("docs/results/claims.md"), manual)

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
        for name in ("docs/results/claims.md", "figures/out/index.html"):
            for place, why in [("Figure 1", "sketch"), ("of aside", "arith")]:
                self.assertRegex(
                    self.read(name), rf"{place}\..*illustrated.*{why}"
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
            self.read("docs/results/claims.md"),
            r"(?s)It stands\..*Figure 1.*<br>Ours is smaller\. \|"
            r".*## Corrections.*Line 1.*## Misprints.*Line 2.*By eye",
        )
        self.claims[0]["checks"][0]["outcome"] = "fails"
        self.write("figures/out/index.html", "")
        self.report("--page")
        self.assertNotIn("It stands", self.read("figures/out/index.html"))

    def test_files_without_the_names_of_checks_still_open(self):
        for one in self.claims[0]["checks"]:
            del one["name"]
        self.report("--manual")
        self.assertRegex(self.read("docs/results/claims.md"), "Theorem 1.*height: 1 ")

    def test_our_headline_agrees_with_our_table(self):
        results = (CHECKOUT / "docs/results/claims.md").read_text()
        table = results[: results.index("## Corrections")]
        verdicts = re.findall(r"\| \*\*(\w+)\*\*<br>", table)
        self.assertEqual(len(verdicts), 6 + 29)
        counts = ", ".join(
            f"{verdicts.count(verdict)} {verdict}"
            for verdict in ("confirmed", "illustrated", "corrected")
        )
        for text in (results, (CHECKOUT / "README.md").read_text()):
            self.assertIn(
                f"6 figures and 29 numbered statements: {counts}.", text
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
            r"Theorem 1.*failed</span>.*<br>area: 7 ",
        )
        self.assertIn(
            "does not go into the manual",
            self.report("--manual", status=2).stderr,
        )
        self.assertIn("stale", self.read("docs/results/claims.md"))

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
        results = (CHECKOUT / "docs/results/claims.md").read_text()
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
                    results,
                    rf"\| \*\*{kind} {number}\.\*\* \w.* \| \S.* "
                    r"\| \*\*.*<br>.* \| \S.* \|\n",
                )
        self.assertNotIn("_", results)
