// A store refuses a run that differs from its own in any part, even at the far end of that part.
#include "support.hpp"

namespace {

/// Everything that a store knows of its run. The arrays are larger than any block of a checksum.
struct StoredRun {
  Array table = Dice(1).array(90, 110, 1, 2);
  Array deviations = Dice(2).array(70, 130, 1, 2);
  Array matrix = Dice(3).array(120, 80, 1, 2);
  Array list = Dice(4).array(9000, 1, 1, 2);
  double number = 0.7;
  std::string strength = "1 + x/3 + 0.000000000000001";
  double position = 0.4;
  Box box{1.5, 0.5};
  double beta = 3;
  std::vector<Point> points{{1, 0.5}, {0.5, 0.25}, {1.25, 0.375}};
  EnsembleOptions options{.n = 16, .seed = 5, .samples = 2, .from = {0.125, 0.125}};

  Array into(const std::filesystem::path& store) const {
    const NamedArrays named{{"m", matrix}, {"a", list}, {"r", number}};
    const Medium medium{.mean = table_field(table, box),
                        .sources = {LineSource::vertical(0.25, Formula("r*m(i, j) + a(j)", named)),
                                    LineSource::horizontal(position, Formula(strength))},
                        .box = box,
                        .beta = beta,
                        .sigma = table_field(deviations, box)};
    EnsembleOptions stored = options;
    stored.store = store;
    return ensemble(medium, points, stored);
  }
};

void nudge(double& value) { value = std::nextafter(value, HUGE_VAL); }

}  // namespace

TEST_CASE("a store notices the least change at the far end of each part", "[store]") {
  const Scratch scratch;
  const Array own = StoredRun{}.into(scratch.path);
  using Change = void (*)(StoredRun&);
  const std::vector<std::pair<std::string, Change>> changes{
      {"mean", [](StoredRun& run) { nudge(run.table.storage().back()); }},
      {"sigma", [](StoredRun& run) { nudge(run.deviations.storage().back()); }},
      {"matrix", [](StoredRun& run) { nudge(run.matrix.storage().back()); }},
      {"shape",
       [](StoredRun& run) {
         run.matrix.reshape({80U, 120U});
       }},
      {"list", [](StoredRun& run) { nudge(run.list.storage().back()); }},
      {"number", [](StoredRun& run) { nudge(run.number); }},
      {"formula", [](StoredRun& run) { run.strength.back() = '2'; }},
      {"position", [](StoredRun& run) { nudge(run.position); }},
      {"box", [](StoredRun& run) { nudge(run.box.y); }},
      {"beta", [](StoredRun& run) { nudge(run.beta); }},
      {"last point", [](StoredRun& run) { nudge(run.points.back().y); }},
      {"fewer points", [](StoredRun& run) { run.points.pop_back(); }},
      {"n", [](StoredRun& run) { ++run.options.n; }},
      {"seed", [](StoredRun& run) { run.options.seed += std::uint64_t{1} << 63U; }},
      {"start", [](StoredRun& run) { run.options.from.y += 0.0625; }}};
  for (const auto& change : changes) {
    CAPTURE(change.first);
    StoredRun other;
    change.second(other);
    CHECK_REFUSED("another run", other.into(scratch.path));
  }
  CHECK((StoredRun{}.into(scratch.path) == own));
}

TEST_CASE("a store notices a change in any entry of an array", "[store]") {
  const Scratch scratch;
  StoredRun{}.into(scratch.path);
  Dice dice(7);
  for (int k = 0; k < 24; ++k) {
    StoredRun other;
    Array& array = *dice.among({&other.table, &other.deviations, &other.matrix, &other.list});
    nudge(array(dice.between(0, extent(array, 0) - 1), dice.between(0, extent(array, 1) - 1)));
    CAPTURE(k);
    CHECK_REFUSED("another run", other.into(scratch.path));
  }
}

TEST_CASE("a store knows each callable by its last site too", "[store]") {
  const Scratch scratch;
  const auto run = [&](int changed) {
    const auto field = [=](int part) {
      return Field([=](double x, double y) { return part == changed && x + y == 2 ? 2.0 : 1.0; });
    };
    return ensemble({.mean = field(1),
                     .sources = {LineSource::horizontal(0.5, field(2))},
                     .box = {1.5, 0.5},
                     .sigma = field(3)},
                    {{1.5, 0.5}}, {.n = 64, .store = scratch.path});
  };
  run(0);
  for (const int part : {1, 2, 3}) CHECK_REFUSED("another run", run(part));
  CHECK_NOTHROW(run(0));
}
