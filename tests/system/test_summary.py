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
        for name in ("docs/claims.md", "README.md"):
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

    def test_claims_are_counted_by_their_origin(self):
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
            self.read("docs/claims.md"),
        ):
            for count in (
                "statements: 2 confirmed, 1 corrected.",
                "findings: 2 confirmed.",
                "code: 1 confirmed.",
            ):
                self.assertIn(count, text)

    def test_a_row_has_the_media_numbers_and_controls_of_its_claims(self):
        self.report("--manual")
        manual = self.read("docs/claims.md")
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
                r"<br>\|slope\|: 1 (expected 1 ± 0.01)."
                "<br>That is with the correction to place of slip."
                " As printed, it fails. | twice B |",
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
        self.assertEqual(self.read("docs/claims.md"), manual)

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
            r"Theorem 1.*failed</span><br>area: 7 ",
        )
        self.assertIn(
            "does not go into the manual",
            self.report("--manual", status=2).stderr,
        )
        self.assertIn("stale", self.read("docs/claims.md"))

    def test_what_has_drifted_from_the_claims_is_refused(self):
        self.write("README.md", "no marks")
        self.assertIn(
            "README.md needs these two lines",
            self.report("--manual", status=2).stderr,
        )
        self.paper["statements"]["Theorem 1"]["shows"] = ["curvature"]
        self.assertIn(
            "a check with 'curvature'",
            self.report("--manual", status=2).stderr,
        )
        self.paper["origins"]["found"] = "theirs"
        self.assertIn(
            "the origin 'theirs'", self.report("--verify", status=2).stderr
        )

    def test_our_manual_has_a_row_for_everything_and_no_internal_name(self):
        results = (CHECKOUT / "docs/claims.md").read_text()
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
