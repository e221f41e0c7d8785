// What a store takes for its own medium. tests/system/test_store.py has kills and damage.
#include "ensemble/store.hpp"
#include "base/files.hpp"
#include "support.hpp"

namespace {

Medium with_lattice_formula(int place, const Formula& formula) {
  if (place == 0) return {.mean = formula};
  if (place == 1) return {.law = Law::geometric, .mean = geometric_mean(formula)};
  return {.sources = {LineSource::horizontal(0.5, formula)}};
}

}  // namespace

TEST_CASE("a store knows which n a formula was laid on", "[store]") {
  const Scratch scratch;
  const int place = GENERATE(0, 1, 2);
  const Formula formula(place == 1 ? "1/(2 + i)" : "9 + i");
  const Medium medium = with_lattice_formula(place, formula);
  const auto run = [&](const Medium& one, const char* store) {
    return ensemble(one, {{1, 1}}, {.n = 60, .samples = 3, .store = scratch.path / store});
  };
  run(medium.on_lattice(7), "coarse");
  CHECK_REFUSED("another run", run(medium, "coarse"));
  CHECK_REFUSED("another run", run(medium.on_lattice(8), "coarse"));
  CHECK_NOTHROW(run(with_lattice_formula(place, formula.on_lattice(7)), "coarse"));
  const Array own = run(medium, "own");
  CHECK((run(medium.on_lattice(60), "own") == own));
  CHECK_REFUSED("another run", run(medium.on_lattice(7), "own"));
}

// Up to version 0.4, store.json had this text for both media.
TEST_CASE("an old store opens whole for its own medium, and for no other", "[store]") {
  const Scratch scratch;
  const Medium medium{.mean = Formula("2 + j/5")};
  const std::vector media{medium, medium.on_lattice(12)};
  const std::size_t own = GENERATE(0U, 1U);
  const std::string text = "exponential; mean 2 + j/5; box 1,1";
  const Array all = ensemble(media[own], {{1, 1}}, {.n = 60, .samples = 9});
  Store(scratch.path, {text, text, 60, 1, {"L/n at (1, 1)"}}).append({all.data(), 5});
  const std::string header = read_file(scratch.path / "store.json");

  const EnsembleOptions options{.n = 60, .samples = 9, .store = scratch.path};
  CHECK_REFUSED("another run", ensemble(media[1 - own], {{1, 1}}, options));
  for (int pass = 0; pass < 2; ++pass) CHECK((ensemble(media[own], {{1, 1}}, options) == all));
  CHECK(read_file(scratch.path / "store.json") == header);
}

TEST_CASE("the former text of a medium lacks every value of n, and nothing else", "[store]") {
  const Medium medium{.mean = Formula("2 + j/5"),
                      .sources = {LineSource::horizontal(0.5, Formula("i/n"))}};
  REQUIRE(describe(medium.on_lattice(12)) != describe(medium));
  CHECK(former_text(describe(medium.on_lattice(12))) == describe(medium));
  for (const std::string own_name : {"a [n = ]", "a [n = 1e3]", "a [n = 12"})
    CHECK(former_text(own_name) == own_name);
}

TEST_CASE("a callable that differs in its last bit is refused with a word on flags", "[store]") {
  const Scratch scratch;
  const auto run = [&](double mean, Index n) {
    ensemble({.mean = [=](double, double) { return mean; }}, {{1, 1}},
             {.n = n, .store = scratch.path});
  };
  run(0.3, 10);
  CHECK_REFUSED("-ffp-contract=off", run(0.1 * 3, 10));
  CHECK_REFUSED("and this run has", run(0.3, 11));
}
