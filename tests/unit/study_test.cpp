#include "support.hpp"

TEST_CASE("a run refuses names that would collide or escape its folder", "[study]") {
  Run run(1, Preset::quick, "unused");
  CHECK(run.size("n", 1, 2, 3) == 1);
  CHECK(run.fresh_seed() != run.fresh_seed());
  run.number("a", 1);
  CHECK_REFUSED("twice", run.number("a", 2));
  CHECK_REFUSED("two different values", run.size("n", 5, 5, 5));
  CHECK_REFUSED("'../t'", run.table("../t", {"x"}));
  CHECK_REFUSED("does not fit", run.table("t", {"x", "y"}).add({1}));
  run.claim("c", "", "once");
  CHECK_REFUSED("twice", run.claim("c", "", "again"));
}

TEST_CASE("CSV cells keep every digit, and quote what needs it", "[study]") {
  CsvTable table({"a", "b,c"});
  table.add({0.1 + 0.2, "say \"hi\""});
  table.add({Index{1} << 60U, true});
  CHECK(table.text() ==
        "a,\"b,c\"\n0.30000000000000004,\"say \"\"hi\"\"\"\n1152921504606846976,1\n");
}

TEST_CASE("a store knows a callable by its values", "[store]") {
  const Scratch scratch;
  const auto medium = [](double spike) {
    return Medium{.mean = [=](double x, double y) { return x == 0.3 && y == 0.7 ? spike : 1; }};
  };
  const Array stored = ensemble(medium(2), {{1, 1}}, {10, 1, 5, scratch.path});
  CHECK((ensemble(medium(2), {{1, 1}}, {10, 1, 5, scratch.path}) == stored));
  CHECK_REFUSED("another run", ensemble(medium(3), {{1, 1}}, {10, 1, 5, scratch.path}));
}

TEST_CASE("a store resumes from any length, and notices any changed byte", "[store]") {
  const Scratch scratch;
  Dice dice(GENERATE(range(0, 20)));
  const auto run = [&](Index samples, const std::filesystem::path& store) {
    return ensemble({}, {{1, 1}, {0.5, 1}}, {8, 2, samples, store});
  };
  run(40, scratch.path);
  const auto records = scratch.path / "samples.bin";
  std::filesystem::resize_file(records, static_cast<std::uintmax_t>(dice.between(0, 1280)));
  const Index samples = dice.between(1, 70);
  CHECK((run(samples, scratch.path) == run(samples, {})));

  std::fstream file(records);
  const auto place = dice.between(0, static_cast<Index>(std::filesystem::file_size(records)) - 1);
  const int byte = file.seekg(place).get();
  file.seekp(place).put(static_cast<char>(byte ^ 1 << dice.between(0, 6))).flush();
  CHECK_REFUSED(fmt::format("damaged at sample {}", place / 32), run(samples, scratch.path));
}
