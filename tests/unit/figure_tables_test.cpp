// The tables that figures are drawn from, read back and held to the plain loops and closed forms.
#include <future>
#include <sstream>

#include "base/files.hpp"
#include "oracle.hpp"
#include "support.hpp"

namespace {

using Rows = std::vector<std::vector<double>>;

/// The runs of rows between empty lines, where gnuplot lifts its pen.
std::vector<Rows> blocks_of(const std::string& text, const std::string& header) {
  std::istringstream lines(text);
  std::string line;
  std::getline(lines, line);
  REQUIRE(line == header);
  std::vector<Rows> blocks;
  for (bool lifted = true; std::getline(lines, line); lifted = line.empty()) {
    if (line.empty()) continue;
    if (lifted) blocks.emplace_back();
    auto& row = blocks.back().emplace_back();
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, ',');) row.push_back(std::stod(cell));
  }
  return blocks;
}

/// The curve of a block, all of whose rows must have the label.
Curve curve_labelled(const Rows& rows, double label) {
  CHECK(std::ranges::all_of(rows, [&](const auto& row) { return row.at(0) == label; }));
  Curve curve;
  for (const auto& row : rows) curve.push_back({row.at(1), row.at(2)});
  return curve;
}

std::vector<Curve> curves_in(const std::string& text) {
  std::vector<Curve> curves;
  for (const Rows& rows : blocks_of(text, "curve,x,y"))
    curves.push_back(curve_labelled(rows, static_cast<double>(curves.size())));
  return curves;
}

/// Where the level is crossed on each edge between nodes 1/n apart, from upper left to lower right.
Curve crossings_of(const Array& values, Index n, double level) {
  Curve found;
  const auto try_edge = [&](Index i, Index j, Index di, Index dj) {
    if (i + di == extent(values, 0) || j + dj == extent(values, 1)) return;
    if (values(i, j) > level || values(i + di, j + dj) <= level) return;
    const double t = (level - values(i, j)) / (values(i + di, j + dj) - values(i, j));
    const auto [x, y] = oracle::point(i, j, n);
    const auto [dx, dy] = oracle::point(di, dj, n);
    found.push_back({x + t * dx, y + t * dy});
  };
  for (Index i = 0; i < extent(values, 0); ++i) {
    for (Index j = 0; j < extent(values, 1); ++j) {
      try_edge(i, j, 1, 0);
      try_edge(i, j, 0, 1);
    }
  }
  std::ranges::sort(found, {}, [](Point p) { return p.x - p.y; });
  return found;
}

void check_level_table(const std::string& text, const Array& values, Index n,
                       std::vector<double> levels) {
  std::erase_if(levels,
                [&](double level) { return level < values.front() || level >= values.back(); });
  const auto blocks = blocks_of(text, "level,x,y");
  REQUIRE(blocks.size() == levels.size());
  REQUIRE(blocks.size() >= 2);
  const auto same = [](Point p, Point q) { return std::hypot(p.x - q.x, p.y - q.y) < 1e-14; };
  for (std::size_t k = 0; k < levels.size(); ++k) {
    CAPTURE(levels[k]);
    CHECK(std::ranges::equal(curve_labelled(blocks[k], levels[k]),
                             crossings_of(values, n, levels[k]), same));
  }
}

/// Each row holds the centre of its cell, with y running fastest, and the mean there.
void check_mean_table(const std::string& text, const Medium& medium, Index cells) {
  const Rows rows = blocks_of(text, "x,y,mean").at(0);
  REQUIRE(std::ssize(rows) == cells * cells);
  Index wrong = 0;
  for (Index k = 0; const auto& row : rows) {
    const auto [s, t] = oracle::point(2 * (k / cells) + 1, 2 * (k % cells) + 1, 2 * cells);
    const bool placed = std::hypot(row[0] - s * medium.box.x, row[1] - t * medium.box.y) < 1e-15;
    wrong += placed && row[2] == medium.mean({row[0], row[1]}) ? 0 : 1;
    ++k;
  }
  CHECK(wrong == 0);
}

Array plain_times(const Medium& medium, const SampleOptions& options) {
  return oracle::passage(sample_weights(medium, options));
}

/// For each sample and then each end, the geodesic through every stride-th site and the last.
std::vector<Curve> plain_geodesics(const Medium& medium, const std::vector<Point>& ends, Index n,
                                   std::uint64_t seed, Index samples, std::size_t stride = 1) {
  std::vector<Curve> curves;
  for (Index sample = 0; sample < samples; ++sample) {
    const Array times = plain_times(medium, {n, seed, sample});
    for (const auto [x, y] : ends) {
      const Path path = oracle::geodesic(times, {oracle::node(x, n), oracle::node(y, n)});
      Curve& curve = curves.emplace_back();
      for (std::size_t k = 0; k < path.size(); ++k) {
        if (k % stride == 0 || k + 1 == path.size())
          curve.push_back(oracle::point(path[k].i, path[k].j, n));
      }
    }
  }
  return curves;
}

/// A medium without any symmetry, shrunk by `scale`. Its mean is 0 on a rectangle at the origin.
Medium lopsided(double scale = 1) {
  return {.mean = Formula(fmt::format("x >= {} || y >= {}", 0.45 * scale, 0.27 * scale)),
          .sources = {LineSource::vertical(1.1 * scale, 2)},
          .box = {1.2 * scale, 0.8 * scale}};
}

/// A best curve of lopsided() follows an axis past the rectangle, and then goes straight. To the
/// first end both ways earn 1.44; to the second, the upper way is better.
struct LopsidedRoutes {
  std::vector<Point> ends{{0.81, 0.36}, {0.5, 0.76}};
  std::vector<double> values{1.44, std::pow(std::sqrt(0.5) + 0.7, 2)};
  Curve lower{{0, 0}, {0.45, 0}, ends[0]};
  Curve upper{{0, 0}, {0, 0.27}, ends[0]};
  Curve second{{0, 0}, {0, 0.27}, ends[1]};

  /// Algorithm 1 is within a step of a best curve.
  void check_traced(const std::vector<Curve>& curves, double eps) const {
    REQUIRE(curves.size() == 2);
    CHECK((curves[0].back() == ends[0] && curves[1].back() == ends[1]));
    CHECK(std::min(separation(curves[0], lower), separation(curves[0], upper)) < eps);
    CHECK(separation(curves[1], second) < eps);
  }

  /// Nine digits of the energy place a curve to their square root.
  void check_maximisers(const std::vector<Curve>& curves) const {
    REQUIRE(curves.size() == 3);
    for (const Curve& way : {lower, upper})
      CHECK(std::min(separation(curves[0], way), separation(curves[1], way)) < 1e-4);
    CHECK(separation(curves[2], second) < 1e-4);
  }
};

std::string text_in(const std::filesystem::path& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

}  // namespace

TEST_CASE("the table of the mean has x, y and the mean at the centre of each cell", "[figures]") {
  const Medium medium{.mean = Formula("x + 10*y"), .box = {4, 2}};
  CHECK(mean_table(medium, 2).text() == "x,y,mean\n1,0.5,6\n1,1.5,16\n3,0.5,8\n3,1.5,18\n");
  check_mean_table(mean_table(medium, 7).text(), medium, 7);
  CHECK_REFUSED("not 1", mean_table(medium, 1));
}

TEST_CASE("strokes run half a cell from a curved jump, on both sides, all the way", "[figures]") {
  // Measured in cells, the jump is a circle of radius 15 about (24, 27).
  const Medium medium{.mean = Formula("(x/4 - 0.48)^2 + (y/2 - 0.54)^2 < 0.09 ? x : 9 + y"),
                      .box = {4, 2}};
  const auto blocks = blocks_of(edge_table(medium, 50).text(), "x,y,dx,dy,mean");
  std::map<bool, double> lengths;
  for (const auto& row : blocks.at(0)) {
    const Point middle{row[0] + row[2] / 2, row[1] + row[3] / 2};
    CHECK(std::abs(row[4] - medium.mean(middle)) < 1e-12);
    const bool inside = row[4] < 9;
    for (const double t : {0, 1}) {
      const double radius =
          std::hypot(12.5 * (row[0] + t * row[2]) - 24, 25 * (row[1] + t * row[3]) - 27);
      CHECK(std::abs(radius - (inside ? 14.5 : 15.5)) < 0.01);
    }
    lengths[inside] += std::hypot(12.5 * row[2], 25 * row[3]);
  }
  // The four pieces at the top, the bottom and the sides are horizontal or vertical.
  for (const bool inside : {false, true})
    CHECK(std::abs(lengths[inside] - (30 * std::acos(-1.0) - 4)) < 0.1);
  CHECK_REFUSED("not 1", edge_table(medium, 1));
}

TEST_CASE("a mean whose picture has no steps gets no strokes", "[figures]") {
  const std::string mean = GENERATE("0", "1", "exp(-200*(x - y)^2)", "x >= 0.5 || y >= 0.5",
                                    "x > 0.333 && y > 0.471", "(x > 0.333) == (y > 0.471)");
  CAPTURE(mean);
  CHECK(edge_table({.mean = Formula(mean)}, 50).text() == "x,y,dx,dy,mean\n");
}

TEST_CASE("curves are numbered and parted, and a source spans the box", "[figures]") {
  const CsvTable table = curve_table({{{0, 1}, {2, 3.5}}, {{4, 5}}});
  CHECK(table.text() == "curve,x,y\n0,0,1\n0,2,3.5\n\n1,4,5\n\n");
  const Scratch scratch;
  table.save(scratch.path / "curves.csv");
  CHECK(text_in(scratch.path / "curves.csv") == table.text());

  const Box box = GENERATE(Box{3, 2}, Box{2, 5});
  const Medium medium{.sources = {LineSource::vertical(1.5, 1), LineSource::diagonal(1),
                                  LineSource::horizontal(0.25, 1)},
                      .box = box};
  CHECK(curves_in(source_table(medium).text()) ==
        std::vector<Curve>{{{1.5, 0}, {1.5, box.y}}, {{0, 0}, {2, 2}}, {{0, 0.25}, {box.x, 0.25}}});
}

TEST_CASE("the table of levels has every crossing, and skips a level that has none", "[figures]") {
  Dice dice(GENERATE(range(0, 6)));
  const Array times = oracle::passage(dice.array(dice.between(8, 30), dice.between(3, 7), 0, 1));
  const std::vector levels{0.6 * times.back(), 2 * times.back(), 0.3 * times.back()};
  const std::string text = level_table({times, 20}, levels).text();
  check_level_table(text, times, 20, levels);
  CHECK(text.find("\n\n\n") == std::string::npos);  // gnuplot would begin a new data set
}

TEST_CASE("the table of geodesics has each end of each sample, thinned if long", "[figures]") {
  const std::uint64_t seed = GENERATE(2U, 9U);
  const std::vector<Point> ends{{1.2, 0.5}, {0.3, 0.8}};
  CHECK((curves_in(geodesic_table(lopsided(), ends, {30, seed}, 3).text()) ==
         plain_geodesics(lopsided(), ends, 30, seed, 3)));
  const auto five = plain_geodesics(lopsided(), ends, 30, seed, 5);
  CHECK((curves_in(geodesic_table(lopsided(), ends, {30, seed, 3}, 2).text()) ==
         std::vector(five.end() - 2 * std::ssize(ends), five.end())));
  const Medium strip{.box = {25, 0.2}};  // 2521 sites, of which 800 or more must stay
  CHECK((curves_in(geodesic_table(strip, {{25, 0.2}}, {100, seed}, 1).text()) ==
         plain_geodesics(strip, {{25, 0.2}}, 100, seed, 1, 3)));
}

TEST_CASE("threads can draw in one folder at the same time", "[figures]") {
  const Scratch scratch;
  const auto draw = [&](int k) {
    plot({.mean = 1.0 + k}, scratch.path / fmt::format("{}.svg", k),
         {.n = 20, .title = fmt::format("number {}", k)});
  };
  std::vector<std::future<void>> drawn(4);
  for (int k = 0; auto& one : drawn) one = std::async(std::launch::async, draw, k++);
  for (int k = 0; auto& one : drawn) {
    one.get();
    CHECK(read_file(scratch.path / fmt::format("{}.svg", k)).find(fmt::format("number {}", k)) !=
          std::string::npos);
    ++k;
  }
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path), {}) ==
        5 * std::ssize(drawn));
}

TEST_CASE("a comparison writes the limit and two samples, at the sizes of its preset",
          "[figures]") {
  const auto [preset, scale, scheme_n, coarse_n, fine_n] = GENERATE(
      table<Preset, double, Index, Index, Index>({{Preset::quick, 0.5, 400, 200, 1000},
                                                  {Preset::paper, 0.1, 1000, 1000, 5000},
                                                  {Preset::high, 0.05, 4000, 4000, 20000}}));
  CAPTURE(to_string(preset));
  const Medium medium = lopsided(scale);
  Run run(static_cast<std::uint64_t>(fine_n), preset, "unused");
  Comparison comparison(run, medium, "a_");
  comparison.level_sets();
  const Findings& found = run.findings();
  const auto text = [&](const std::string& name) { return found.tables.at("a_" + name).text(); };
  CHECK((found.tables.size() == 9 && found.numbers.size() == 3));

  const Array u = oracle::scheme(medium, scheme_n);
  const auto levels = round_levels({u});
  CHECK((comparison.limit().values == u));
  CHECK(found.numbers.at("a_value") == u.back());
  check_mean_table(text("mean"), medium, 200);
  CHECK(text("mean_edges") == edge_table(medium).text());
  CHECK(curves_in(text("sources")) ==
        std::vector<Curve>{{{1.1 * scale, 0}, {1.1 * scale, 0.8 * scale}}});
  check_level_table(text("limit"), u, scheme_n, levels);
  CHECK(text("limit_size") == fmt::format("n,level_spacing\n{},{}\n", scheme_n, levels[0]));
  CHECK((found.parameters == decltype(found.parameters){{"a_medium", describe(medium)},
                                                        {"scheme_n", scheme_n},
                                                        {"a_level_spacing", levels[0]},
                                                        {"coarse_n", coarse_n},
                                                        {"fine_n", fine_n}}));

  for (const auto& [name, n] :
       {std::pair<std::string, Index>{"coarse", coarse_n}, {"fine", fine_n}}) {
    const Array times = plain_times(medium, {n, run.seed()});
    const Index shown = std::min<Index>(n, 1000);
    const Array sample = xt::view(times, xt::range(0, extent(times, 0), n / shown),
                                  xt::range(0, extent(times, 1), n / shown)) /
                         static_cast<double>(n);
    check_level_table(text(name), sample, shown, levels);
    CHECK(text(name + "_size") == fmt::format("n\n{}\n", n));
    double sup = 0;
    for (Index i = 0; i < extent(sample, 0); ++i) {
      for (Index j = 0; j < extent(sample, 1); ++j)
        sup = std::max(sup, std::abs(sample(i, j) - u(i * scheme_n / shown, j * scheme_n / shown)));
    }
    CHECK(found.numbers.at("a_" + name + "_distance") == sup);
  }
}

TEST_CASE("a comparison takes its sizes from the user, then its options, then the preset",
          "[figures]") {
  Run run(3, Preset::quick, "unused",
          {{"a_coarse_n", 24}, {"a_level_spacing", 0.7}, {"geodesic_n", 30}, {"eps", 0.125}});
  const Medium medium{.mean = 1, .box = {1, 0.25}};
  Comparison own(run, medium, "a_", {20, 21, 22, 23, 2, 0.25});
  Comparison other(run, medium, {.scheme_n = 40});
  own.level_sets();
  own.paths({{1, 0.25}});
  other.paths({{1, 0.25}});
  const auto text = [&](const std::string& name) { return run.findings().tables.at(name).text(); };
  CHECK(text("a_limit_size") == "n,level_spacing\n20,0.7\n");
  check_level_table(text("a_limit"), oracle::scheme(medium, 20), 20, {0.7, 2 * 0.7, 3 * 0.7});
  CHECK(text("a_coarse_size") + text("a_fine_size") == "n\n24\nn\n22\n");
  CHECK(text("a_geodesics_size") == "n,samples,eps,twins\n23,2,0.25,0\n");
  CHECK((curves_in(text("a_geodesics")) == plain_geodesics(medium, {{1, 0.25}}, 23, 3, 2)));
  CHECK(text("geodesics_size") == "n,samples,eps,twins\n30,5,0.125,0\n");
  CHECK(other.limit().n == 40);
  CHECK_REFUSED("scheme_n must be at least 1", Comparison(run, medium, "b_", {.scheme_n = 0}));

  Run wide(3, Preset::quick, "unused", {{"level_spacing", 9}});
  CHECK_REFUSED("from 1 to 1000 levels", Comparison(wide, medium, {}));
}

TEST_CASE("a table of power laws has each series with its own fit", "[figures]") {
  const std::string text =
      power_law_table({{"up", {1, 4}, {{3, 0.75}, {6, 0}}}, {"7", {1, 2}, {{8}, {2}}}}).text();
  const std::string header = "curve,name,x,y,stderr,fit,exponent,exponent_stderr,prefactor";
  const std::size_t second = text.find("\n1,7,");
  const Rows rows = blocks_of(header + text.substr(second), header).at(0);
  CHECK(text.starts_with(header + "\n0,up,1,3,0.75,"));
  const Samples expected{1, 7, 2, 2, 0, 2, -2, 0, 8};
  for (std::size_t k = 0; k < expected.size(); ++k)
    CHECK_THAT(rows.at(1).at(k), WithinAbs(expected[k], 1e-14));  // rounding
  CHECK_REFUSED("flat: an exponent", power_law_table({{"flat", {1, 2}, {{0}, {0}}}}));
  CHECK_REFUSED("leave out commas", power_law_table({{"a, b", {1, 2}, {{1}, {2}}}}));
  CHECK_REFUSED("at least one", power_law_table({}));
}

TEST_CASE("a comparison of an empty medium has no levels", "[figures]") {
  Run run(1, Preset::quick, "unused");
  const Comparison comparison(run, {.mean = 0, .box = {0.1, 0.2}});
  CHECK(run.findings().tables.at("limit").text() == "level,x,y\n");
  CHECK(run.findings().tables.at("limit_size").text() == "n,level_spacing\n400,0\n");
}

TEST_CASE("a comparison writes the curves, the maximisers, and the twin not followed",
          "[figures]") {
  const LopsidedRoutes routes;
  Run run(6, Preset::quick, "unused");
  Comparison comparison(run, lopsided(), "b_");
  comparison.paths(routes.ends);
  const auto text = [&](const std::string& name) {
    return run.findings().tables.at("b_" + name).text();
  };
  const auto curves = curves_in(text("curves"));
  routes.check_traced(curves, 0.01);
  routes.check_maximisers(curves_in(text("maximisers")));
  const auto printed = curves_in(text("printed"));
  routes.check_traced(printed, 0.01);
  CHECK(printed[1] == algorithm_one(lopsided(), solve(lopsided(), {.n = 400}), routes.ends[1]));
  CHECK_THAT(comparison.printed_distance(),
             WithinAbs(std::max(std::min(separation(printed[0], routes.lower),
                                         separation(printed[0], routes.upper)),
                                separation(printed[1], routes.second)),
                       1e-4));
  const auto twins = curves_in(text("twins"));
  REQUIRE(twins.size() == 1);
  CHECK(separation(twins[0], curves[0][1].y == 0 ? routes.upper : routes.lower) < 1e-4);
  CHECK(text("geodesics_size") == "n,samples,eps,twins\n400,5,0.01,1\n");

  const Array u = oracle::scheme(lopsided(), 400);
  const Rows rows = blocks_of(text("ends"), "x,y,value,energy,polished").at(0);
  REQUIRE(rows.size() == 2);
  for (std::size_t k = 0; k < 2; ++k) {
    const auto [x, y] = routes.ends[k];
    CHECK(Point{rows[k][0], rows[k][1]} == Point{x, y});
    CHECK(rows[k][2] == u(oracle::node(x, 400), oracle::node(y, 400)));
    CHECK(rows[k][3] == energy(lopsided(), curves[k]));
    CHECK_THAT(rows[k][4], WithinRel(routes.values[k], 1e-9));
  }
}

TEST_CASE("a comparison writes the geodesics of its seed, at the sizes of its preset",
          "[figures]") {
  const auto [preset, n, samples] = GENERATE(table<Preset, Index, Index>(
      {{Preset::quick, 400, 5}, {Preset::paper, 1000, 10}, {Preset::high, 10000, 10}}));
  const Medium medium{Law::geometric, 2, {}, {0.05, 0.02}};
  const std::vector<Point> ends{{0.05, 0.01}};
  Run run(static_cast<std::uint64_t>(n), preset, "unused");
  Comparison(run, medium).paths(ends);
  const auto& tables = run.findings().tables;
  CHECK((curves_in(tables.at("geodesics").text()) ==
         plain_geodesics(medium, ends, n, run.seed(), samples)));
  CHECK(tables.at("geodesics_size").text() ==
        fmt::format("n,samples,eps,twins\n{},{},0.01,0\n", n, samples));
}

TEST_CASE("a plot leaves the data of each layer beside the picture", "[figures]") {
  const Method method = GENERATE(Method::paper, Method::polished);
  const Scratch scratch;
  const LopsidedRoutes routes;
  const Medium medium = lopsided();
  plot(medium, scratch.path / "p.svg", {200, method, 8, routes.ends, 3, "A title"});
  const auto text = [&](const std::string& name) { return text_in(scratch.path / ("p." + name)); };

  check_mean_table(text("mean.csv"), medium, 300);
  const Array u = method == Method::paper ? oracle::scheme(medium, 200)
                                          : solve(medium, {200, Method::accurate}).values;
  check_level_table(text("limit.csv"), u, 200, round_levels({u}));
  check_level_table(text("sample.csv"), plain_times(medium, {200, 8}) / 200, 200,
                    round_levels({u}));
  CHECK(curves_in(text("sources.csv")) == std::vector<Curve>{{{1.1, 0}, {1.1, 0.8}}});
  CHECK(curves_in(text("ends.csv")) == std::vector<Curve>{routes.ends});
  CHECK((curves_in(text("geodesics.csv")) == plain_geodesics(medium, routes.ends, 200, 8, 3)));
  if (method == Method::paper) {
    routes.check_traced(curves_in(text("curves.csv")), 0.01);
  } else {
    routes.check_maximisers(curves_in(text("curves.csv")));
  }
  CHECK(text("gp").find("set xrange [0:1.2]\nset yrange [0:0.8]\n") != std::string::npos);
  CHECK(text("svg").find("A title") != std::string::npos);
}

TEST_CASE("a plot of a slow bond has the sample alone, and returns its warnings", "[figures]") {
  const Scratch scratch;
  const Medium medium{.sources = {LineSource::diagonal(2)}, .box = {0.6, 1}};
  const auto warnings = plot(medium, scratch.path / "p.png", {.n = 11, .seed = 3});
  REQUIRE(warnings.size() == 1);
  CHECK((warnings[0].kind == Warning::Kind::few_sites && warnings[0].place == Point{0.6, 1}));
  const Array sample = plain_times(medium, {11, 3}) / 11;
  check_level_table(text_in(scratch.path / "p.sample.csv"), sample, 11, round_levels({sample}));
  CHECK_FALSE(std::filesystem::exists(scratch.path / "p.limit.csv"));
}
