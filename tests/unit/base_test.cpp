// Arrays, the settings of the machine, and progress.
#include "base/interruption.hpp"
#include "support.hpp"

TEST_CASE("a new array has its shape, and zeros", "[base]") {
  const Array array = make_array(2, 3);
  CHECK((array == Array{{0, 0, 0}, {0, 0, 0}}));
  CHECK((extent(array, 0) == 2 && extent(array, 1) == 3));
  CHECK_REFUSED("8000000.00 GB", make_array(1'000'000, 1'000'000'000));
}

TEST_CASE("the settings of the machine read back", "[base]") {
  const auto names = simd_available();
  CHECK(names.back() == "portable");
  for (const auto& name : names) {
    set_simd(name);
    CHECK(simd() == name);
  }
  set_simd("auto");
  CHECK(simd() == names.front());

  const int before = threads();
  set_threads(1);
  CHECK(threads() == 1);
  set_threads(before);
  CHECK(threads() == before);
}

TEST_CASE("a stop flag ends the work of every thread, and of no later call", "[base]") {
  StopScope::Flag stop = false;
  std::atomic<Index> sites = 0;
  const Medium medium{.mean = [&](double, double) {
    if (++sites == 2'000'000) stop = true;
    return 1.0;
  }};
  {
    const StopScope scope(&stop);
    CHECK_THROWS_AS(solve_at(medium, Point{1, 1}, {.n = 20'000}), Error);
  }
  CHECK(sites <= 2'000'000 + 2 * threads() * 512 * 512);  // each may finish a tile, and begin one
  CHECK(solve_at(medium, Point{1, 1}, {.n = 2000}) == solve_at({}, Point{1, 1}, {.n = 2000}));
}

TEST_CASE("a description is worked out once, and only if it is asked for", "[base]") {
  int calls = 0;
  const Medium medium{.law = Law::geometric,
                      .mean = geometric_mean(table_field({{0.5, 0.25}}).described_by([&] {
                        return std::to_string(++calls);
                      }))};
  ensemble(medium, {{1, 1}}, {.n = 10});
  CHECK(calls == 0);
  CHECK(describe(medium) == describe(Medium(medium)));
  CHECK(medium.mean.description() == "(1 - q)/q with q = 1");
}

TEST_CASE("a point, a list of one point and bare options each find their function", "[base]") {
  const Medium medium{.mean = Formula("abs(y - 0.503) < 0.001 ? 10 : 1")};
  const Point end{1, 0.75};
  const Array listed = ensemble(medium, {end}, {.n = 30, .samples = 4});
  const Vector single = ensemble(medium, end, {.n = 30, .samples = 4});
  CHECK((single == Vector(xt::col(listed, 0))));
  CHECK(warnings_for(medium, {end}, {.n = 30}) == warnings_for(medium, {end}, SolveOptions{30}));
  CHECK(warnings_for(medium, {end}, {.n = 30, .seed = 2}) !=
        warnings_for(medium, {end}, {.n = 30}));
}

TEST_CASE("outside a launcher, a cluster is one rank", "[base]") {
  const Cluster cluster;
  Cluster::abort(1);  // there is no other rank to end, so it returns
  CHECK((Cluster::rank() == 0 && Cluster::ranks() == 1));
}

TEST_CASE("the library names its version, and the compiler of these tests", "[base]") {
  std::ifstream project(DLPP_CHECKOUT "/CMakeLists.txt");
  const std::string text(std::istreambuf_iterator<char>(project), {});
  CHECK(text.find(fmt::format("project(dlpp VERSION {} ", version())) != std::string::npos);
#ifdef __clang__
  CHECK(compiler().find(fmt::format("Clang {}.", __clang_major__)) != std::string_view::npos);
#else
  CHECK(compiler().starts_with(fmt::format("GNU {}.{}.", __GNUC__, __GNUC_MINOR__)));
#endif
}

TEST_CASE("the outermost task counts, up to 1", "[base]") {
  CHECK_FALSE(progress().has_value());
  {
    const Task outer("outer", 40);
    {
      const Task inner("inner", 5);
      Task::advance(10);
    }
    CHECK(progress().value_or(Progress{}).task == "outer");
    CHECK(progress().value_or(Progress{}).fraction == 0.25);
    Task::advance(100);
    CHECK(progress().value_or(Progress{}).fraction == 1);
  }
  CHECK_FALSE(progress().has_value());
}

TEST_CASE("a computation reports each of its sites once", "[base]") {
  const auto sites_of = [](const std::function<void()>& work) {
    constexpr double all = 0x1p30;
    const Task task("all", all);
    work();
    return progress().value_or(Progress{}).fraction * all;
  };
  const Medium medium{.box = {3, 1}};
  CHECK(sites_of([&] { solve(medium, {.n = 400, .from = {0.5, 0.25}}); }) == 1001 * 301);
  CHECK(sites_of([&] { ensemble(medium, {{2, 0.5}}, {20, 1, 37}); }) == 41 * 11 * 37);
  CHECK(sites_of([] { growth_rates({1, {2, 3}, 10}, {90, 1, 5}); }) == 100 * 7 * 5);
}

TEST_CASE("halfway through its sites, a computation reports about one half", "[base]") {
  // The medium looks at the progress when it is first read beyond the first of two like tasks.
  const int before = threads();
  set_threads(1);
  std::optional<Progress> seen;
  const Medium medium{.mean = Field([&](double x, double) {
                                if (x > 0.75 && !seen) seen = progress();
                                return 1.0;
                              }).enclosed_by([](const Patch&) {
                        return Enclosure{1, 1, 1};
                      }),
                      .box = {1, 3}};
  solve_at(medium, {{0.5, 3}, {1, 3}}, {40, Method::accurate});
  set_threads(before);
  // It expects 40 × 120 cells of each point, and counts their 41 × 121 nodes.
  CHECK(seen.value_or(Progress{}).fraction == 41.0 * 121 / (2 * 40 * 120));
}
