#include <atomic>

#include "oracle.hpp"
#include "support.hpp"

TEST_CASE("an observable sees the sample that simulate() gives", "[observable]") {
  Medium medium{.mean = Formula("1 + x"), .box = {1.5, 0.7}};
  if (GENERATE(true, false)) medium.weight = Formula("mu*normal(u)");
  const Index n = 400;
  const Site end{531, 99};
  const Observable observable = [&](const SampleView& sample) {
    const Vector times = sample.passage_times({end, {2, 280}});
    const Site middle = sample.geodesic(end).path[300];
    return Samples{times(0),
                   times(1),
                   sample.passage_times().back(),
                   sample.weights()(7, 3),
                   static_cast<double>(middle.i),
                   static_cast<double>(sample.number())};
  };
  Array expected = make_array(3, 6);
  for (Index k = 0; k < 3; ++k) {
    const Array weights = sample_weights(medium, {n, 6, k});
    const Array times = oracle::passage(weights);
    xt::row(expected, k) = Vector{times(end.i, end.j),
                                  times(2, 280),
                                  times.back(),
                                  weights(7, 3),
                                  static_cast<double>(oracle::geodesic(times, end)[300].i),
                                  static_cast<double>(k)};
  }
  on_every_machine([&] {
    CHECK((observe(medium, {"a", "b", "c", "d", "e", "f"}, observable, {n, 6, 3}) == expected));
  });
}

TEST_CASE("a store resumes an observable, and refuses another", "[observable]") {
  const Scratch scratch;
  std::atomic<Index> calls = 0;
  const auto run = [&](double level, const std::string& name, Index samples,
                       const std::filesystem::path& store) {
    const auto exceeds = [&](const SampleView& sample) {
      ++calls;
      return Samples{sample.passage_times({{1, 0}})(0) > level ? 1.0 : 0.0};
    };
    return observe({}, {name}, exceeds, {1, 2, samples, store});
  };
  // The sum of two weights exceeds 9 once in 800 samples.
  const Array whole = run(9, "tail", 20'100, {});
  run(9, "tail", 20'000, scratch.path);
  calls = 0;
  CHECK((run(9, "tail", 20'100, scratch.path) == whole));
  CHECK(calls < 200);
  CHECK_REFUSED("other values", run(40, "tail", 20'100, scratch.path));
  CHECK_REFUSED("other values", run(1, "tail", 20'100, scratch.path));
  CHECK_REFUSED("another run", run(9, "other", 20'100, scratch.path));
}

TEST_CASE("of several samples that fail, the first is reported", "[observable]") {
  const auto picky = [](const SampleView& sample) {
    if (sample.number() >= 199) throw InputError(fmt::format("sample {}.", sample.number()));
    return Samples(sample.passage_times({{30, 30}}));
  };
  on_every_machine([&] { CHECK_REFUSED("sample 199.", observe({}, {"a"}, picky, {30, 1, 400})); });
}

TEST_CASE("an observable's mistakes are named", "[observable]") {
  const auto run = [](const Observable& observable, const Medium& medium = {}) {
    return observe(medium, {"a"}, observable, {.n = 4, .samples = 3});
  };
  CHECK_REFUSED("gave 2 values", run([](const SampleView&) { return Samples{1.0, 2.0}; }));
  for (const Site site : {Site{5, 0}, Site{0, 5}, Site{-1, 2}}) {
    CHECK_REFUSED("outside the box", run([&](const SampleView& sample) {
                    return Samples(sample.passage_times({site}));
                  }));
    CHECK_REFUSED("outside the box", run([&](const SampleView& sample) {
                    return Samples{sample.geodesic(site).passage_time};
                  }));
  }
  CHECK_REFUSED("no one path", run(
                                   [](const SampleView& sample) {
                                     return Samples{sample.geodesic({1, 1}).passage_time};
                                   },
                                   {.beta = 1}));
  CHECK_REFUSED("needs a name", observe({}, {}, {}, {}));
}

TEST_CASE("samples are written with their numbers and names", "[observable]") {
  const Scratch scratch;
  const Array samples{{0.1 + 0.2, -2, 3}, {4, 5e-300, 6}};
  write_samples(scratch.path / "s.npy", samples, {"a", "b,c", "d"});
  CHECK((read_array(scratch.path / "s.npy").values == samples));
  write_samples(scratch.path / "s.csv", samples, {"a", "b,c", "d"});
  std::string text;
  std::getline(std::ifstream(scratch.path / "s.csv"), text, '\0');
  CHECK(text == "sample,a,\"b,c\",d\n0,0.30000000000000004,-2,3\n1,4,5e-300,6\n");
  CHECK_REFUSED("do not fit", write_samples(scratch.path / "s.csv", samples, {"a"}));
}
