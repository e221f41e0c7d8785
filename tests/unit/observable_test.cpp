#include <atomic>

#include "oracle.hpp"
#include "support.hpp"

TEST_CASE("an observable sees the sample that simulate() gives", "[observable]") {
  Medium medium{.mean = Formula("1 + x"), .box = {1.5, 0.7}};
  if (GENERATE(true, false)) medium.weight = Formula("mu*normal(u)");
  const Index n = 400;
  const Site end{531, 99};
  const Observable observable = [&](const Sample& sample) {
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
  std::atomic<Index> lowest = 1000;  // of the samples beyond those that identify the function
  const auto run = [&](double factor, const std::string& name, Index samples,
                       const std::filesystem::path& store) {
    const auto observable = [&](const Sample& sample) {
      if (sample.number() >= 32 && sample.number() < 50) lowest = sample.number();
      return Samples{factor * sample.passage_times({{5, 3}})(0)};
    };
    return observe({}, {name}, observable, {5, 2, samples, store});
  };
  const Array whole = run(1, "time", 80, {});
  run(1, "time", 50, scratch.path);
  lowest = 1000;
  CHECK((run(1, "time", 80, scratch.path) == whole));
  CHECK(lowest == 1000);
  CHECK_REFUSED("another run", run(2, "time", 80, scratch.path));
  CHECK_REFUSED("another run", run(1, "other", 80, scratch.path));
}

TEST_CASE("an observable's mistakes are named", "[observable]") {
  const auto run = [](const Observable& observable, const Medium& medium = {}) {
    return observe(medium, {"a"}, observable, {.n = 4, .samples = 3});
  };
  CHECK_REFUSED("gave 2 values", run([](const Sample&) { return Samples{1.0, 2.0}; }));
  for (const Site site : {Site{5, 0}, Site{0, 5}, Site{-1, 2}}) {
    CHECK_REFUSED("outside the box",
                  run([&](const Sample& sample) { return Samples(sample.passage_times({site})); }));
    CHECK_REFUSED("outside the box", run([&](const Sample& sample) {
                    return Samples{sample.geodesic(site).passage_time};
                  }));
  }
  CHECK_REFUSED("no one path", run(
                                   [](const Sample& sample) {
                                     return Samples{sample.geodesic({1, 1}).passage_time};
                                   },
                                   {.beta = 1}));
  CHECK_REFUSED("needs a name", observe({}, {}, {}, {}));
}
