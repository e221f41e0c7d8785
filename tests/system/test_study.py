"""What an experiment writes, and the verdicts and the report that follow from such files."""

import json
import zlib
from html.parser import HTMLParser

import pandas as pd

from support import BUILD, CHECKOUT, Case

LAMBDA1 = [BUILD / "bin" / "lambda1", "--preset", "quick"]
REPORT = BUILD / "bin" / "dlpp-report"


class Experiment(Case):
    def test_the_manifest_vouches_for_every_file(self):
        self.call(*LAMBDA1, "--seed", 7, "--out", "a")
        files = self.contents("a")
        run = json.loads(files.pop("run.json"))
        self.assertEqual(run["files"], {name: {"bytes": len(data), "crc32": f"{zlib.crc32(data):08x}"}
                                        for name, data in files.items()})
        self.assertEqual((run["format"], run["seed"], run["preset"]), (1, 7, "quick"))
        self.assertLessEqual({"commit", "dirty", "compiler", "libraries", "parameters"}, set(run))
        self.assertEqual(list(pd.read_csv(self.folder / "a" / "limit.csv")), ["level", "x", "y"])

    def test_the_seed_alone_decides_the_bytes(self):
        self.call(*LAMBDA1, "--out", "a")
        self.call(*LAMBDA1, "--out", "b", "--threads", 1, "--simd", "portable")
        self.call(*LAMBDA1, "--out", "c", "--seed", 2)
        self.assertEqual(self.contents("a"), self.contents("b"))
        self.assertNotEqual(self.contents("a")["coarse.csv"], self.contents("c")["coarse.csv"])

    def test_overrides_are_used_and_recorded(self):
        self.call(*LAMBDA1, "--out", "a", "--set", "coarse_n=3e2", "--set", "eps=1/20", "--set", "geodesic_samples=30")
        run = json.loads(self.contents("a")["run.json"])
        self.assertEqual(run["overrides"], {"coarse_n": 300, "eps": 0.05, "geodesic_samples": 30})
        self.assertLessEqual(run["overrides"].items(), run["parameters"].items())
        self.assertEqual(self.contents("a")["coarse_size.csv"], b"n\n300\n")
        self.assertEqual(pd.read_csv(self.folder / "a/geodesics.csv").curve.nunique(), 30 * 3)
        self.assertEqual(run["claims"][0]["checks"][0]["expected"], 0.05)

        # make reads the names from the file, as it is laid out.
        (self.folder / "data").mkdir()
        (self.folder / "a").rename(self.folder / "data/a")
        used = self.call("sh", CHECKOUT / "lib/make/overrides.sh", "used", "a",
                         env={"DLPP_SET": " ".join(f"{name}=1" for name in run["parameters"])})
        self.assertEqual(set(used.stdout.split()), {f"{name}=1" for name in set(run["parameters"]) - {"medium", "ends"}})

    def test_a_bad_override_is_refused_and_nothing_is_saved(self):
        for cause, *words in [("NAME=VALUE", "eps"), ("--set eps: 'x' is not a finite number", "eps=x"),
                              ("'eps' twice", "eps=1", "eps=2"), ("'scheme_n' must be a whole number", "scheme_n=0.5"),
                              ("(did you mean coarse_n?). Its settings are scheme_n, level_spacing, coarse_n", "corse_n=3")]:
            done = self.call(*LAMBDA1, "--out", "a", *[f"--set={word}" for word in words], status=2)
            self.assertIn(cause, done.stderr)
        self.assertEqual(self.contents("a"), {})

    def test_settings_are_listed_with_their_presets(self):
        listed = self.call(LAMBDA1[0], "--settings", "--out", "a").stdout
        self.assertIn(["fine_n", "1000", "5000", "20000"], [line.split() for line in listed.splitlines()])
        self.assertEqual(self.contents(), {})

    def test_help_and_bad_flags(self):
        self.assertIn("(5.13)", self.call(LAMBDA1[0], "--help").stdout)
        self.assertIn("--preset must be", self.call(LAMBDA1[0], "--preset", "huge", status=2).stderr)


def check(outcome="holds", relation="=", what="a check"):
    return {"what": what, "measured": 1.0, "relation": relation, "expected": 1.0, "tolerance": 0.1,
            "reason": "a reason", "outcome": outcome}


class Judge(Case):
    def write(self, name, value):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(value if isinstance(value, str) else json.dumps({"format": 1, **value}))

    def lay_out(self, claims, preset="paper", text="text", numbers=None, controls=None, coverage=None):
        """Without controls, the files are those of the first release."""
        extra = {} if controls is None else {"controls": [
            {"what": text, "caught": caught, "check": check("fails" if caught else "holds")} for caught in controls]}
        self.write("data/reference/paper.json", {"paper": "P", "claims": {"owed": "e"}, "remarks": [],
                                                 **({"coverage": coverage} if coverage else {"untestable": {}})})
        self.write("data/e/run.json", {
            "summary": text, "seed": 1, "preset": preset, "parameters": {text: text}, "files": {},
            "numbers": numbers or {}, "commit": None, "dirty": None, "compiler": "C", "libraries": {},
            "claims": [{"id": id, "where": text, "statement": text, "checks": checks, **extra}
                       for id, checks in claims.items()]})

    def verdicts(self, *words, status):
        self.call(REPORT, "--verify", *words, status=status)
        return [claim["verdict"] for claim in json.loads((self.folder / "data/claims.json").read_text())["claims"]]

    def test_verdicts_follow_from_the_checks(self):
        for expected, status, preset, claims in [
            (["confirmed"], 0, "paper", {"owed": [check()]}),
            (["corrected"], 0, "paper", {"owed": [check(), check(relation="!=")]}),
            (["failed"], 1, "quick", {"owed": [check(), check("fails")]}),
            (["failed"], 1, "paper", {"owed": [check("undecided")]}),
            (["inconclusive"], 0, "quick", {"owed": [check("undecided")]}),
            (["confirmed", "inconclusive"], 0, "paper", {"owed": [check()], "mine": [check("undecided")]}),
            (["confirmed", "failed"], 1, "paper", {"owed": [check()], "mine": []}),
            (["failed", "confirmed"], 1, "paper", {"mine": [check()]}),
        ]:
            self.lay_out(claims, preset)
            self.assertEqual(self.verdicts("--ran", "e", status=status), expected)

    def test_a_claim_whose_control_gets_through_is_not_confirmed(self):
        for expected, status, preset, controls in [
            (["confirmed", "confirmed"], 0, "paper", [True, True]),
            (["failed", "inconclusive"], 1, "paper", [True, False]),
            (["inconclusive", "inconclusive"], 0, "quick", [False]),
            (["failed", "confirmed"], 1, "paper", []),
        ]:
            self.lay_out({"owed": [check()], "mine": [check()]}, preset, controls=controls)
            self.assertEqual(self.verdicts("--ran", "e", status=status), expected)
            claim = json.loads((self.folder / "data/claims.json").read_text())["claims"][0]
            self.assertEqual([control["caught"] for control in claim["controls"]], controls)

    def test_an_entry_tells_the_claim_the_measurement_and_the_sensitivity(self):
        self.lay_out({"owed": [check(what="the height")]}, text="It is one", controls=[True, False])
        entry = " ".join(self.call(REPORT, "--verify", "--ran", "e", status=1).stdout.split())
        for part in ["claim It is one", "the height: 1. Expected 1; any deviation above 0.1 (10%) would fail",
                     "did not reject: It is one", "1 of 2 controls rejected"]:
            self.assertIn(part, entry)

    def test_coverage_names_only_claims_that_are_owed(self):
        coverage = {"Theorem 1": ["owed"], "Lemma 1": "a reason"}
        self.lay_out({"owed": [check()]}, coverage=coverage)
        self.assertIn("2 numbered statements: 1 confirmed, 1 not tested", self.call(REPORT, "--verify", "--ran", "e").stdout)
        self.assertEqual(json.loads((self.folder / "data/claims.json").read_text())["coverage"], coverage)
        for ids, cause in [(["gone"], "nothing owes"), ([], "neither a claim nor a reason")]:
            self.lay_out({"owed": [check()]}, coverage={"Theorem 1": ids})
            self.assertIn(cause, self.call(REPORT, "--verify", "--ran", "e", status=2).stderr)

    def test_our_coverage_accounts_for_every_numbered_statement(self):
        paper = json.loads((CHECKOUT / "data/reference/paper.json").read_text())
        counts = {"Theorem": 9, "Lemma": 3, "Proposition": 5, "Corollary": 7}
        self.assertEqual(set(paper["coverage"]), {f"{kind} {k + 1}" for kind in counts for k in range(counts[kind])})

    def test_an_experiment_that_did_not_finish_fails_the_run(self):
        self.lay_out({"owed": [check()]})
        self.assertEqual(self.verdicts("--crashed", "e", status=1), ["failed"])
        self.assertEqual(self.verdicts("--ran", "e", "--crashed", "mine", status=1), ["confirmed"])

    def test_reproduction_is_reported_apart_from_the_verdicts(self):
        self.lay_out({"owed": [check()]}, numbers={"a": 1.0, "b": 2.0})
        self.call(REPORT, "--record", "--ran", "e")
        self.assertIn("2 of 2 recorded numbers agree", self.call(REPORT, "--verify", "--ran", "e").stdout)
        self.lay_out({"owed": [check()]}, numbers={"a": 1.0, "b": 2.000001})
        self.assertIn("e b: 2.000001 here, 2.0 recorded", self.call(REPORT, "--verify", "--ran", "e").stdout)
        self.lay_out({"owed": [check()]}, "quick")
        self.assertIn("not compared", self.call(REPORT, "--verify", "--ran", "e").stdout)

    def test_a_run_with_overrides_is_named_as_such_and_is_never_kept(self):
        self.lay_out({"owed": [check()]}, numbers={"a": 1.0})
        self.call(REPORT, "--record", "--ran", "e")
        recorded = self.contents("data/reference")
        self.lay_out({"owed": [check("undecided")]}, numbers={"a": 2.0})
        run = json.loads(self.contents("data/e")["run.json"])
        self.write("data/e/run.json", {**run, "overrides": {"n": 300.0, "<b>": 0.5}})
        self.assertEqual(self.verdicts("--ran", "e", status=0), ["inconclusive"])
        self.assertIn("not the standard run. It set n=300 <b>=0.5 in e.", self.call(REPORT, "--verify", "--ran", "e").stdout)
        for action in ("--record", "--manual"):
            self.assertIn("a run with overrides (n=300", self.call(REPORT, action, "--ran", "e", status=2).stderr)
        self.assertEqual(self.contents("data/reference"), recorded)
        (self.folder / "figures/out").mkdir(parents=True)
        self.call(REPORT, "--page", "--ran", "e")
        self.assertIn("not the standard run: it set n=300 &lt;b&gt;=0.5", self.contents("figures/out")["index.html"].decode())
        self.assertIn("preset paper, with n=300", (self.folder / "data/results.tex").read_text())

    def test_text_stays_text_in_the_report_and_its_links_lead_somewhere(self):
        text = "<script>x</script> \"{0}' & <b"
        self.lay_out({"owed": [check(what=text)]}, text=text, numbers={"kappa_05": 1.25e-7}, controls=[True],
                     coverage={"Theorem 1": ["owed"], "Lemma 1": text})
        self.write("figures/f.gp", f"# {text}\nplot")
        self.write("figures/out/f.png", "png")
        self.call(REPORT, "--page", "--ran", "e", "--figure", "f", "--reads", "f:e")
        tags, attributes, data = [], [], []
        parser = HTMLParser()
        parser.handle_starttag = lambda tag, pairs: (tags.append(tag), attributes.extend(pairs))
        parser.handle_data = data.append
        parser.feed((self.folder / "figures/out/index.html").read_text())
        self.assertNotIn("script", tags)
        self.assertGreaterEqual("".join(data).count(text), 8)
        self.assertIn(("alt", text), attributes)
        self.assertIn(("src", "data:image/png;base64,cG5n"), attributes)
        for name, value in attributes:
            if name == "href" and value.startswith("#"):
                self.assertIn(("id", value[1:]), attributes)
        self.assertIn(r"\newcommand{\dlppEKappaZeroFive}{\ensuremath{1.25\times10^{-7}}}",
                      (self.folder / "data/results.tex").read_text())
