// What a run hands to an experiment, and what it keeps.
#include "support.hpp"

TEST_CASE("a preset picks its size, and names its stores", "[run]") {
  const auto [preset, name, size] = GENERATE(table<Preset, std::string, Index>(
      {{Preset::quick, "quick", 10}, {Preset::paper, "paper", 20}, {Preset::high, "high", 30}}));
  Run run(7, preset, "data/x");
  CHECK((run.seed() == 7 && run.preset() == preset));
  CHECK(to_string(preset) == name);
  CHECK(run.size("n", 10, 20, 30) == size);
  CHECK(run.store("r-0.5") == "data/x/stores/" + name + "-7/r-0.5");
}

TEST_CASE("fresh seeds are the outputs of SplitMix64", "[run]") {
  Run run(1234567, Preset::quick, "unused");
  CHECK(run.fresh_seed() == 6457827717110365317U);
  CHECK(run.fresh_seed() == 3203168211198807973U);
  CHECK(run.fresh_seed() == 9817491932198370423U);
}

TEST_CASE("a run keeps its parameters, numbers, tables and claims", "[run]") {
  Run run(1, Preset::paper, "unused");
  const std::vector<Point> ends{{1, 0.5}, {2, 3}};
  CHECK(run.parameter("eps", 0.25) == 0.25);
  CHECK(run.parameter("medium", Medium{.mean = 3}).mean.constant() == 3);
  CHECK(run.parameter("ends", ends) == ends);
  run.parameter("eps", 0.25);
  run.number("kappa", Estimate{4.5, 0.125});
  run.table("t", {"x", "y"}).add({1, 2.5});
  const Claim* const claim = &run.claim("c", "here", "so it is");
  run.claim("d");

  const Findings& kept = run.findings();
  CHECK((kept.parameters == decltype(kept.parameters){{"eps", 0.25},
                                                      {"medium", "exponential; mean 3; box 1,1"},
                                                      {"ends", "(1, 0.5), (2, 3)"}}));
  CHECK((kept.numbers == decltype(kept.numbers){{"kappa", 4.5}, {"kappa_stderr", 0.125}}));
  CHECK(kept.tables.at("t").text() == "x,y\n1,2.5\n");
  CHECK(&run.claim("c") == claim);
  CHECK(kept.claims.size() == 2);
  CHECK_REFUSED("'bad' is inf", run.number("bad", HUGE_VAL));
}
