// Cutting a segment at its jumps, and finding the straight ones of a rectangle. A place that is
// found "to rounding" is held to 1e-12, a hundred times Segment::blur().
#include "energy/pieces.hpp"

#include "energy/straight_lines.hpp"
#include "support.hpp"

namespace {

constexpr Segment searched{{0.2, 0.3}, {1.4, 1.1}};

/// The mean is a formula in {0}, the coordinate along the axis, and {1}, the other one.
Curve jumps_of(const std::string& mean, Axis axis, Axis across) {
  const Formula formula(fmt::format(fmt::runtime(mean), "xy"[axis], "yx"[axis]));
  Curve found;
  for (const StraightJump& jump :
       straight_jumps({.mean = formula, .box = {2, 1.5}}, searched, across))
    found.push_back({jump.before, jump.at});
  return found;
}

Point just_before(double at) { return {double_before(at), at}; }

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
    JumpFinder finder(field, {3, 1});
    const Pieces pieces = finder.pieces(segment);
    double reached = 0;
    for (const Piece& piece : pieces) {
      REQUIRE((piece.from == reached && piece.is_known && (piece.constant || piece.seam)));
      const auto [x, y] = segment.at((piece.from + piece.to) / 2);
      if (piece.to - piece.from > 1e-12) REQUIRE(piece.value == mean(x, y));
      reached = piece.to;
    }
    CHECK(reached == 1);
    const auto jumps = finder.jumps(segment, pieces);
    REQUIRE(jumps.size() == 2);
    for (std::size_t k = 0; const auto& [line, before, after] :
                            {std::array{2.0, 3.0, 7.0}, std::array{3.5, 7.0, 1.0}}) {
      const JumpFinder::Jump jump = jumps[k++];
      CHECK((height(segment.at(jump.from)) < line && line < height(segment.at(jump.to))));
      CHECK(jump.to - jump.from < 1e-12);
      CHECK((jump.before == before && jump.after == after));
    }
  }
}

TEST_CASE("a ridge and a small step are jumps, and a kink is none", "[pieces]") {
  const auto crossed = [](const char* mean) {
    const Field field = Formula(mean);
    JumpFinder finder(field, {2, 1.5});
    return finder.jumps(searched, finder.pieces(searched));
  };
  const auto ridge = crossed("y == 0.5 ? 9 : 2");
  REQUIRE(ridge.size() == 1);
  CHECK(std::array{ridge[0].before, ridge[0].on, ridge[0].after} == std::array{2.0, 9.0, 2.0});
  CHECK_THAT(ridge[0].from, WithinAbs(0.25, 1e-12));
  CHECK(crossed("1 + abs(x - 0.7)").empty());
  CHECK(crossed("1000*(1 + abs(x - 0.7))").empty());
  CHECK(crossed("0.001*(x + 5e-10*(x > 0.7))").size() == 1);
}

TEST_CASE("a finder that runs out of work gives a lower bound for the rest", "[pieces]") {
  const Field stairs = Formula("floor(1000*x)");
  JumpFinder finder(stairs, {2, 1.5}, 50);
  for (const Index segments : {1, 2}) {
    const Pieces pieces = finder.pieces(searched);
    CHECK((pieces.front().is_known && !pieces.back().is_known));
    CHECK(pieces.back().value <= stairs(searched.at(pieces.back().from)));
    // It must still close the two other parts of each range that it has begun.
    CHECK((finder.work() > 50 * segments && finder.work() <= segments * 3 * 51));
  }
}

TEST_CASE("each straight jump is placed between two neighbouring doubles", "[lines]") {
  const Axis axis = GENERATE(0U, 1U);
  const std::string mean = "({0} < 0.6 ? 1 : {0} <= 0.61 ? 5 : {0} == 0.9 ? 8 : 2)*(1 + {1})";
  CHECK(jumps_of(mean, axis, axis) ==
        Curve{just_before(0.6), just_before(double_after(0.61)), just_before(0.9)});
  CHECK(jumps_of(mean, axis, 1 - axis).empty());
  CHECK(jumps_of("{0} < 0.7 || abs({1} - 0.8) > 0.01", axis, axis) == Curve{just_before(0.7)});
  CHECK(jumps_of("{0} < 0.6 + 1e-6*{1}", axis, axis).empty());
  CHECK(jumps_of("1 + abs({0} - 0.6)", axis, axis).empty());
}

TEST_CASE("the zeros of a sine are straight jumps, each found once", "[lines]") {
  const Curve found = jumps_of("sin(100*pi*{0} + 1) > 0", 0, 0);
  REQUIRE(found.size() == 120);
  for (double k = 21; const auto [before, at] : found) {
    CHECK_THAT(at, WithinAbs((k++ - 1 / std::numbers::pi) / 100, 1e-15));
    CHECK(before == double_before(at));
  }
}

TEST_CASE("the straight jump of a callable is found wherever it lies", "[lines]") {
  Dice dice(GENERATE(range(0, 40)));
  const Axis axis = dice.among({0U, 1U});
  const double edge = dice.uniform(0.4, 1);
  const Medium medium{
      .mean = [=](double x, double y) { return (axis == 0 ? x : y) < edge ? 1 : 2; },
      .box = {2, 1.5}};
  const auto jumps = straight_jumps(medium, searched, axis);
  REQUIRE(jumps.size() == 1);
  CHECK(jumps[0].at == edge);
}

TEST_CASE("a search for lines stops at its limit, and takes noise for none", "[lines]") {
  const auto search = [](const Field& field, Index limit) {
    StraightLines lines;
    const Index looks = lines.search([&](const Rectangle& box) { return field.bounds(box); },
                                     searched.hull(), 0, limit);
    CHECK(looks <= limit + 1);
    return lines.along(0).size();
  };
  CHECK(search(Formula("floor(100*x + 0.5)"), 1'000'000) == 120);
  CHECK(search(Formula("floor(100*x + 0.5)"), 1000) < 20);
  CHECK(search(Field(Formula("x")).enclosed_by([](const Patch&) {
          return Enclosure{1, 0, 2, 2};
        }),
               1'000'000) == 0);
}
