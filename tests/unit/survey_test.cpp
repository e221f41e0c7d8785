// Cutting a segment at its jumps, and surveying a rectangle. A place that is found "to rounding" is
// held to 1e-12, a hundred times Segment::blur().
#include "variational/survey.hpp"

#include "support.hpp"

namespace {

constexpr Segment surveyed{{0.2, 0.3}, {1.4, 1.1}};

/// The mean is a formula in {0}, the coordinate along the axis, and {1}, the other one.
Survey survey_along(Axis axis, const std::string& mean, const SurveyOptions& options) {
  const Formula formula(fmt::format(fmt::runtime(mean), "xy"[axis], "yx"[axis]));
  return survey({.mean = formula, .box = {2, 1.5}}, surveyed, options);
}

void check_slab(const Slab& slab, Axis axis, double from, double to, double mean, double beside) {
  CHECK_THAT(coordinate(slab.span.from, axis), WithinAbs(from, 1e-12));
  CHECK_THAT(coordinate(slab.span.to, axis), WithinAbs(to, 1e-12));
  CHECK(extent(slab.span, 1 - axis) == 0);
  CHECK(std::array{slab.mean, slab.beside} == std::array{mean, beside});
  CHECK(slab.is_line == (from == to));
}

}  // namespace

TEST_CASE("a segment is cut where it meets each line, and knows the mean on both sides",
          "[pieces]") {
  Dice dice(GENERATE(range(0, 6)));
  const Segment segment{{dice.uniform(0, 0.9), dice.uniform(0, 0.4)},
                        {dice.uniform(2, 3), dice.uniform(0.8, 1)}};
  const auto height = [](Point p) { return p.x + 2 * p.y; };
  const auto mean = [](double x, double y) { return x + 2 * y < 2 ? 3 : x + 2 * y < 3.5 ? 7 : 1; };
  for (const Field& field :
       {Field(Formula("x + 2*y < 2 ? 3 : x + 2*y < 3.5 ? 7 : 1")), Field(mean)}) {
    Cutter cutter(field, {3, 1});
    const Pieces pieces = cutter.pieces(segment);
    double reached = 0;
    for (const Piece& piece : pieces) {
      REQUIRE((piece.from == reached && piece.is_known && (piece.constant || piece.seam)));
      const auto [x, y] = segment.at((piece.from + piece.to) / 2);
      if (piece.to - piece.from > 1e-12) REQUIRE(piece.value == mean(x, y));
      reached = piece.to;
    }
    CHECK(reached == 1);
    const auto jumps = cutter.jumps(segment, pieces);
    REQUIRE(jumps.size() == 2);
    for (std::size_t k = 0; const auto& [line, before, after] :
                            {std::array{2.0, 3.0, 7.0}, std::array{3.5, 7.0, 1.0}}) {
      const Cutter::Jump jump = jumps[k++];
      CHECK((height(segment.at(jump.from)) < line && line < height(segment.at(jump.to))));
      CHECK(jump.to - jump.from < 1e-12);
      CHECK((jump.before == before && jump.after == after));
    }
  }
}

TEST_CASE("a ridge and a small step are jumps, and a kink is none", "[pieces]") {
  const auto jumps_of = [](const char* mean) {
    const Field field = Formula(mean);
    Cutter cutter(field, {2, 1.5});
    return cutter.jumps(surveyed, cutter.pieces(surveyed));
  };
  const auto ridge = jumps_of("y == 0.5 ? 9 : 2");
  REQUIRE(ridge.size() == 1);
  CHECK(std::array{ridge[0].before, ridge[0].on, ridge[0].after} == std::array{2.0, 9.0, 2.0});
  CHECK_THAT(ridge[0].from, WithinAbs(0.25, 1e-12));
  CHECK(jumps_of("1 + abs(x - 0.7)").empty());
  CHECK(jumps_of("1000*(1 + abs(x - 0.7))").empty());
  CHECK(jumps_of("0.001*(x + 5e-10*(x > 0.7))").size() == 1);
}

TEST_CASE("a cutter that runs out of work gives a lower bound for the rest", "[pieces]") {
  const Field stairs = Formula("floor(1000*x)");
  Cutter cutter(stairs, {2, 1.5}, 50);
  for (const Index segments : {1, 2}) {
    const Pieces pieces = cutter.pieces(surveyed);
    CHECK((pieces.front().is_known && !pieces.back().is_known));
    CHECK(pieces.back().value <= stairs(surveyed.at(pieces.back().from)));
    // It must still close the two other parts of each range that it has begun.
    CHECK((cutter.work() > 50 * segments && cutter.work() <= segments * 3 * 51));
  }
}

TEST_CASE("a survey pins each straight jump between two neighbouring doubles", "[survey]") {
  const Axis axis = GENERATE(0U, 1U);
  const std::string mean = "({0} < 0.6 ? 1 : {0} <= 0.61 ? 5 : {0} == 0.9 ? 8 : 2)*(1 + {1})";
  const Survey found = survey_along(axis, mean, {.most_jumps = 3});
  std::vector<std::tuple<double, double, bool>> jumps;
  for (const auto& [before, at, is_ridge] : found.jumps.at(axis))
    jumps.emplace_back(before, at, is_ridge);
  CHECK((jumps == decltype(jumps){{std::nextafter(0.6, 0), 0.6, false},
                                  {0.61, std::nextafter(0.61, 1), false},
                                  {std::nextafter(0.9, 0), 0.9, true}}));
  CHECK(found.jumps.at(1 - axis).empty());
  CHECK(survey_along(axis, mean, {.most_jumps = 2}).jumps.at(axis).empty());
  CHECK(survey_along(axis, "{0} < 0.6 + 1e-6*{1}", {.most_jumps = 3}).jumps.at(axis).empty());
}

TEST_CASE("each scan has the heavy and the light slabs that are thin enough", "[survey]") {
  const Axis axis = GENERATE(0U, 1U);
  SurveyOptions options{.most_jumps = 20, .scans = GENERATE(7, 30)};
  coordinate(options.widest, axis) = 0.022;
  const Survey found =
      survey_along(axis,
                   "{0} < 0.4 ? 1 : {0} < 0.42 ? 5 : {0} < 0.6 ? 2 : "
                   "{0} < 0.61 ? 0.5 : {0} == 0.8 ? 8 : abs({0} - 1) < 0.012 ? 6 : 3",
                   options);
  REQUIRE(std::ssize(found.slabs.at(axis)) == options.scans);
  const double breadth = extent(surveyed, 1 - axis) / static_cast<double>(options.scans);
  for (double start = coordinate(surveyed.from, 1 - axis);
       const auto& scan : found.slabs.at(axis)) {
    REQUIRE(scan.size() == 3);
    check_slab(scan[0], axis, 0.4, 0.42, 5, 2);
    check_slab(scan[1], axis, 0.8, 0.8, 8, 3);
    check_slab(scan[2], axis, 0.6, 0.61, 0.5, 2);
    CHECK(std::ranges::all_of(scan, &Slab::is_straight));
    // A scan lies in the middle half of the strip that it stands for.
    CHECK_THAT(scan[0].breadth, WithinRel(breadth, 1e-15));
    CHECK_THAT(coordinate(scan[0].span.from, 1 - axis),
               WithinAbs(start + breadth / 2, breadth / 4));
    start += breadth;
  }
}

TEST_CASE("the frame bounds a heavy slab but no light one, and one slanting end is not straight",
          "[survey]") {
  const Axis axis = GENERATE(0U, 1U);
  const double from = coordinate(surveyed.from, axis);
  const double to = coordinate(surveyed.to, axis);
  const Survey found = survey_along(
      axis,
      fmt::format(
          "{{0}} < {} ? 1 : {{0}} > {} ? 4 : {{0}} > 0.7 && {{0}} < 0.71 + {{1}}/100 ? 9 : 2",
          from + 0.01, to - 0.02),
      {{0.05, 0.05}, 20, 5});
  REQUIRE(found.slabs.at(axis).size() == 5);
  for (const auto& scan : found.slabs.at(axis)) {
    REQUIRE(scan.size() == 2);
    check_slab(scan[0], axis, 0.7, 0.71 + coordinate(scan[0].span.to, 1 - axis) / 100, 9, 2);
    check_slab(scan[1], axis, to - 0.02, to, 4, 2);
    CHECK((!scan[0].is_straight && scan[1].is_straight));
  }
}

TEST_CASE("a spot between the scans is found anywhere, even if it is only 5% heavier", "[survey]") {
  Dice dice(GENERATE(range(0, 8)));
  const Point spot{dice.uniform(0.25, 1.35), dice.uniform(0.35, 1.05)};
  const double mean = dice.among({2.1, 50.0});
  const Survey found = survey_along(
      0, fmt::format("abs(x - {}) < 2e-6 && abs(y - {}) < 1e-6 ? {} : 2", spot.x, spot.y, mean),
      {{0.01, 0.01}, 20, 10});
  for (const auto& [axis, half] : {std::pair{Axis{0}, 2e-6}, std::pair{Axis{1}, 1e-6}}) {
    REQUIRE(found.slabs.at(axis).size() == 11);
    const auto& scan = found.slabs.at(axis).back();
    REQUIRE(scan.size() == 1);
    check_slab(scan[0], axis, coordinate(spot, axis) - half, coordinate(spot, axis) + half, mean,
               2);
    CHECK(scan[0].breadth == 0);
  }
}

TEST_CASE("the straight jump of a callable is found wherever it lies", "[survey]") {
  Dice dice(GENERATE(range(0, 40)));
  const Axis axis = dice.among({0U, 1U});
  const double edge = dice.uniform(0.4, 1);
  const Medium medium{
      .mean = [=](double x, double y) { return (axis == 0 ? x : y) < edge ? 1 : 2; },
      .box = {2, 1.5}};
  const auto jumps = survey(medium, surveyed, {.most_jumps = 3, .scans = 4}).jumps.at(axis);
  REQUIRE(jumps.size() == 1);
  CHECK(jumps[0].at == edge);
}
