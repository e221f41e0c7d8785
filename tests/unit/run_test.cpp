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

TEST_CASE("an override takes the place of a size or a number, at every preset", "[run]") {
  const Preset preset = GENERATE(Preset::quick, Preset::paper, Preset::high);
  Run run(7, preset, "data/x", {{"n", 300}, {"eps", -0.5}, {"medium", 2}, {"other", 1}});
  std::vector<std::string> seen;
  run.watch_settings([&](const Run::Setting& setting) { seen.push_back(setting.name); });
  CHECK(run.size("n", 10, 20, 30) == 300);
  CHECK(run.size("m", 4, 4, 4) == 4);
  CHECK(run.parameter("eps", 0.25) == -0.5);
  CHECK(run.size("n", 10, 20, 30) == 300);
  run.parameter("medium", Medium{});

  CHECK(seen == std::vector<std::string>{"n", "m", "eps"});
  CHECK(run.settings().front().defaults == std::array<double, 3>{10, 20, 30});
  CHECK((run.used_overrides() == Run::Overrides{{"n", 300}, {"eps", -0.5}}));
  CHECK((run.findings().parameters[0].second == Findings::Parameter{Index{300}}));
  CHECK((run.findings().parameters[2].second == Findings::Parameter{-0.5}));
}

TEST_CASE("an overridden size is a whole number, and has stores of its own", "[run]") {
  const auto with = [](double n) { return Run(7, Preset::paper, "data/x", {{"n", n}}); };
  for (const double bad : {2.5, 0.0, -3.0, 1e300, std::nan("")})
    CHECK_REFUSED("the size 'n' must be a whole number from 1", with(bad).size("n", 10, 20, 30));
  CHECK(with(0).size("n", 0, 20, 30) == 0);  // since a preset has that value
  CHECK(with(5).store("s") == with(5).store("s"));
  CHECK(with(5).store("s") != with(6).store("s"));
  CHECK(with(5).store("s") != Run(7, Preset::paper, "data/x").store("s"));
}
