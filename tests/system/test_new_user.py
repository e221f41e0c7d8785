"""A new experiment and the tutorial, from a cold build of a fresh checkout."""

import json
import math
import re

from support import MPIRUN, Case, code_blocks, copy_sources


class NewUser(Case):
    def make(self, *words, status=0):
        return self.call("make", *words, cwd=self.top, status=status, env={"DLPP_NO_INSTALL": "1"})

    def verdicts(self):
        self.make("verify", status=None)
        return {claim["id"]: claim["verdict"] for claim in json.loads((self.top / "data/claims.json").read_text())["claims"]}

    def check_recipes(self):
        printed = {}
        for name, code in zip(["line", "wandering", "directions"], code_blocks("docs/guide/recipes.md", "cpp"), strict=True):
            (self.top / f"experiments/{name}.cpp").write_text(code)
            printed[name] = [float(number) for number in re.findall(r"\d\.\d+", self.make(name).stdout)]
        goe, gue, critical = printed["line"]
        self.assertTrue(goe < critical < gue, printed)
        # The mean offset is N^(2/3) (1 + O(N^(-2/3))), from N = 100 to 800.
        exponent, error = printed["wandering"]
        self.assertAlmostEqual(exponent, 2 / 3, delta=4.9 * error + 100 ** (-2 / 3) / math.log(8))
        # Banach's matchbox problem gives the error of three directions. Its next term is of order 1/n.
        _, order_of_s, error, order = printed["directions"]
        self.assertAlmostEqual(error, 2 / math.sqrt(math.pi * 1600), delta=3 / 1600)
        self.assertTrue(0.4 < order < 0.5 < order_of_s < 1, printed)
        if self.answer("info")["mpi"]:
            shared = self.call(*MPIRUN, "-np", 2, self.top / "build/bin/wandering", "--out", "shared").stdout
            self.assertEqual([float(number) for number in re.findall(r"\d\.\d+", shared)], printed["wandering"])

    def check_panels_and_scaling(self):
        """At small sizes, by way of SET. The files go again, so that later goals do not rerun them."""
        (self.top / "experiments/phases.cpp").write_text(code_blocks("docs/guide/styling.md", "cpp")[0])
        (self.top / "figures/phases.gp").write_text(code_blocks("docs/guide/styling.md", "gnuplot")[1])
        self.make("new", "NAME=spread", "KIND=scaling")
        source = self.top / "experiments/spread.cpp"
        source.write_text(source.read_text().replace('media{', 'media{{"double", {.mean = "2"}},'))
        done = self.make("phases", "spread", "SET=smallest_n=15 samples=2000 scheme_n=100 coarse_n=100 geodesic_n=100")
        self.assertEqual(done.stderr, "")
        self.assertIn("spread.exponent: 2 of 2 checks hold; 2 of 2 controls rejected", done.stdout)
        self.assertEqual((self.top / "data/phases/mean3_geodesics_size.csv").read_text().split()[1], "100,30,0.01,0")
        numbers = json.loads((self.top / "data/spread/run.json").read_text())["numbers"]
        ratio = numbers["double_prefactor"] / numbers["constant_prefactor"]
        error = math.hypot(*[numbers[f"{name}_prefactor_stderr"] / numbers[f"{name}_prefactor"] for name in ("double", "constant")])
        self.assertAlmostEqual(math.log(ratio), math.log(4), delta=4.9 * error)
        self.assertFalse((self.top / "fit.log").exists())
        for name in ("phases", "spread"):
            for path in (f"figures/out/{name}.png", f"experiments/{name}.cpp", f"figures/{name}.gp"):
                (self.top / path).unlink()

    def check_a_search_that_is_cut_short(self):
        (self.top / "experiments/waves.cpp").write_text("""#include "media.hpp"
            #include "panels.hpp"
            const std::string_view dlpp::summary = "Too many routes.";
            void dlpp::experiment(Run& run) {
              const double value = polish({.mean = Formula("2 + sin(40*(x - 2*y))")}, {1, 1}).value();
              run.claim("waves.heavy", "", "U exceeds 8.").expect_above("U", value, 8);
            }""")
        self.assertEqual(self.verdicts()["waves.heavy"], "inconclusive")
        [warning] = json.loads((self.top / "data/waves/run.json").read_text())["warnings"]
        self.assertIn("polishing stopped short", warning)
        self.make("report")
        self.assertIn("polishing stopped short", (self.top / "figures/out/index.html").read_text())

    def check_a_part_of_the_library(self):
        self.assertNotRegex(self.make("figure1").stdout, "compile +(tables|ensemble|diagnostics)")
        domain = self.top / "experiments/domain.cpp"
        domain.write_text(domain.read_text().replace(
            "const Lattice lattice", 'run.number("p", tracy_widom::cdf(0)); const Lattice lattice'))
        done = self.make("figure1")
        self.assertIn("compile  tables", done.stdout)
        self.assertEqual(done.stderr, "")

        reader = self.top / "lib/src/pipeline/tables/npy.cpp"
        reader.write_text(reader.read_text().replace("is damaged", "is broken"))
        printed = self.make("figure1").stdout
        self.assertIn("compile  tables", printed)
        self.assertNotIn("  run ", printed)

    def test_an_experiment_comes_and_goes_with_its_two_files(self):
        self.top = copy_sources(self.folder / "my dlpp")
        self.check_a_part_of_the_library()
        # The paper's own experiments are left out for speed, so its claims must fail as missing.
        for path in [*self.top.glob("experiments/**/*.cpp"), *self.top.glob("figures/*.gp")]:
            path.unlink()
        self.make("new", "NAME=ring")
        (self.top / "experiments/lane.cpp").write_text(code_blocks("docs/guide/first-experiment.md", "cpp")[0])
        (self.top / "figures/lane.gp").write_text(code_blocks("docs/guide/first-experiment.md", "gnuplot")[0])

        self.assertEqual(self.make("figures").stderr, "")
        self.assertEqual(self.make("figures").stdout, "The figures are in figures/out/\n")
        self.assertEqual(set(self.contents("my dlpp/figures/out")), {"ring.png", "ring.pdf", "lane.png", "lane.pdf"})
        verdicts = self.verdicts()
        self.assertEqual((verdicts["ring.limit"], verdicts["lane.threshold"], verdicts["theorem-1"]),
                         ("confirmed", "confirmed", "failed"))
        self.make("report")
        self.assertIn('id="figure-ring"', (self.top / "figures/out/index.html").read_text())
        self.assertIn(r"\dlppRingValue", (self.top / "data/results.tex").read_text())

        self.check_recipes()
        self.check_panels_and_scaling()
        lane = self.top / "experiments/lane.cpp"
        lane.write_text(lane.read_text().replace("s <= 1 ? 4", "s <= 1 ? 4.5"))
        printed = self.make("lane").stdout
        self.assertIn("lane.threshold FAILS: U for s = 0: 4, against 4.5", printed)
        [(holding, checks)] = re.findall(r"lane.threshold: (\d+) of (\d+) checks hold", printed)
        self.assertEqual(int(checks) - int(holding), printed.count("lane.threshold FAILS"))
        self.check_a_search_that_is_cut_short()
        (self.top / "experiments/ring.cpp").unlink()
        (self.top / "figures/ring.gp").unlink()
        self.make("report")
        self.assertNotIn("ring.limit", self.verdicts())
        self.assertNotIn("-ring", (self.top / "figures/out/index.html").read_text())
        self.assertEqual([path for folder in ("data", "figures", "build/bin") for path in (self.top / folder).rglob("ring*")], [])
