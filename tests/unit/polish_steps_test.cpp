// The steps of the polished method, one by one. In the whole, each makes up for a fault in another.
// The cases keep well away from tuned thresholds, so that tuning them anew breaks no test.
#include <boost/math/tools/minima.hpp>

#include "ascent/ascent.hpp"
#include "ascent/corner.hpp"
#include "polish/detours.hpp"
#include "support.hpp"

namespace {

/// An oblong frame, away from the origin, with the sides 2 and ½.
struct Frame {
  explicit Frame(const std::string& mean, Positions lines = {})
      : medium{.mean = Formula(mean), .box = {4, 1}}, lines(std::move(lines)) {}

  Medium medium;
  Positions lines;
  Segment frame{{1, 0.25}, {3, 0.75}};
  variational::SearchSpace space{medium, frame, lines, 1'000'000'000};
};

/// J of a straight step where the mean is 1.
double unit_step(Point from, Point to) {
  return std::pow(std::sqrt(to.x - from.x) + std::sqrt(to.y - from.y), 2);
}

/// The largest value of a concave function.
double top_of(const std::function<double(double)>& f, double from, double to) {
  return -boost::math::tools::brent_find_minima([&](double x) { return -f(x); }, from, to, 26)
              .second;
}

void check_points(const auto& found, const Curve& expected, double tolerance = 1e-12) {
  REQUIRE(found.size() == expected.size());
  for (const Point point : expected) {
    CAPTURE(to_string(point));
    CHECK(std::ranges::any_of(
        found, [&](Point p) { return std::hypot(p.x - point.x, p.y - point.y) < tolerance; }));
  }
}

}  // namespace

TEST_CASE("distances and steps are in units of the frame, and stay in it", "[space]") {
  const Frame plot("1");
  CHECK(plot.space.distance({1, 0.5}, {1.5, 0.4375}) == 0.25);
  CHECK(plot.space.distance({1.5, 0.25}, {1, 0.5}) == 0.5);
  CHECK(plot.space.inside({0.5, 0.9}) == Point{1, 0.75});
  CHECK(plot.space.aside({2.9, 0.3}, 0.25) == Point{3, 0.25});
}

TEST_CASE("crossings come in order, on their lines or on the heavy side of their jumps",
          "[space]") {
  Frame plot("x < 1.6 ? 1 : y < 0.6 ? 3 : 2", {{{2, 3.5}, {0.1, 0.3}}});
  const auto found = plot.space.crossings(plot.frame);
  check_points(found, {{1.2, 0.3}, {1.6, 0.4}, {2, 0.5}, {2.4, 0.6}});
  CHECK((found[0].y == 0.3 && found[2].x == 2));
  CHECK((plot.medium.mean(found[1]) == 3 && plot.medium.mean(found[3]) == 3));
}

TEST_CASE("the positions around a vertex follow the interfaces, lines and edges through it",
          "[space]") {
  Frame plot("y < 0.5 + (x - 2)/10 ? 1 : 2", {{{2}, {}}});
  const double r = GENERATE(0.01, 0.1);
  const double up = plot.space.aside({2, 0.5}, -r).y - 0.5;
  check_points(plot.space.on_interfaces({2, 0.5}, r),
               {{2, 0.5 - up}, {2, 0.5 + up}, {2 - 2 * r, 0.5 - r / 5}, {2 + 2 * r, 0.5 + r / 5}});
  check_points(plot.space.on_interfaces({1.5, 0.25}, r),
               {{1.5 - 2 * r, 0.25}, {1.5 + 2 * r, 0.25}});
  check_points(plot.space.on_interfaces({3, 0.4}, r), {{3, 0.4 - up}, {3, 0.4 + up}});
  CHECK(plot.space.on_interfaces({1.5, 0.65}, r).empty());
}

TEST_CASE("a steep mean offers steps along its level line, and a gentle one does not", "[space]") {
  // Across the frame, ln μ rises by c along y and falls by c/2 along x.
  const auto contour = [](double c) {
    return Frame(fmt::format("3*exp({}*(2*y - x/4 - 0.5))", c)).space.contour({2, 0.5}, 0.01);
  };
  // The direction comes from a finite difference. It need only be good to 0.1% of the step.
  const double steep = variational::polish_tuning.steep;
  for (const double c : {2 * steep, 8 * steep})
    check_points(contour(c), {{1.98, 0.4975}, {2.02, 0.5025}}, 0.02 * 1e-3);
  CHECK(contour(steep / 2).empty());
}

TEST_CASE("a corner has its worth, and crowds only a near neighbour on an interface", "[corner]") {
  Frame plot("x < 2 ? 1 : 3");
  const auto corner = [&](Point before, Point vertex, Point after) {
    return variational::Corner(plot.space, before, vertex, after);
  };
  const auto [from, to] = plot.frame;
  CHECK_THAT(corner(from, {2, 0.3}, to).worth(),
             WithinAbs(unit_step(from, {2, 0.3}) + 3 * unit_step({2, 0.3}, to) - 9, 1e-12));
  // The interface is 1 away from each end, so these gaps are well within and beyond the threshold.
  const double near = 1 / (1 + 2 * variational::polish_tuning.crowded);
  const double far = 1 / (1 + variational::polish_tuning.crowded / 2);
  CHECK(corner({2, 0.5}, {2 + near, 0.5}, to).crowds());
  CHECK(corner(from, {2 - near, 0.5}, {2, 0.5}).crowds());
  CHECK_FALSE(corner({2, 0.5}, {2 + far, 0.5}, to).crowds());
  CHECK_FALSE(corner({2 + near / 2, 0.5}, {2 + near, 0.5}, to).crowds());  // the neighbour is free
  CHECK_FALSE(corner({2, 0.5 - near / 4}, {2, 0.5}, to).crowds());         // the vertex is not
}

TEST_CASE("bending a segment gains nearly all that one vertex can", "[corner]") {
  Frame plot("1 + x/8 + y");
  const double t = GENERATE(0.2, 0.56, 0.9);
  const auto [from, to] = plot.frame;
  // The mean is linear, so a step earns as if it had the mean of its middle.
  const auto step = [](Point a, Point b) {
    return (1 + (a.x + b.x) / 16 + (a.y + b.y) / 2) * unit_step(a, b);
  };
  const auto gain = [&](Point p) { return step(from, p) + step(p, to) - step(from, to); };
  const auto pushed = [&](double d) { return Point{1 + 2 * (t + d), 0.25 + (t - d) / 2}; };
  const variational::Replacement found = variational::bent(plot.space, plot.frame, t);
  const double push = (found.first.x - 1) / 2 - t;
  check_points(Curve{found.first}, {pushed(push)});
  CHECK(found.second == found.first);
  CHECK_THAT(found.gain, WithinAbs(gain(found.first), 1e-12));
  // A parabola misplaces the top by a share of the order of push/room, and loses the square of it.
  const double room = std::min(t, 1 - t);
  CHECK_THAT(found.gain, WithinRel(top_of([&](double d) { return gain(pushed(d)); }, -room, room),
                                   4 * std::pow(push / room, 2)));
}

TEST_CASE("a corner is cut up to the obstacle inside it", "[corner]") {
  // Both legs are cut by the same share s of the frame. The chord meets the obstacle at s = 0.3.
  Frame plot("x < 2.6 && y > 0.3 ? 0 : 1");
  const variational::Corner corner(plot.space, {1.4, 0.25}, {3, 0.25}, {3, 0.75});
  const variational::Replacement found = corner.cut(1e-6);
  const double share = (3 - found.first.x) / 2;
  check_points(Curve{found.first, found.second}, {{3 - 2 * share, 0.25}, {3, 0.25 + share / 2}});
  CHECK_THAT(found.gain, WithinAbs(2 * share, 1e-12));
  // The cut stays outside the obstacle, and leaves little for the moves that follow it.
  CHECK(share <= 0.3 + 1e-12);
  CHECK(share > 0.99 * 0.3);
  CHECK(corner.cut(0.35).gain == 0);
  CHECK(variational::Corner(plot.space, {2.7, 0.25}, {3, 0.25}, {3, 0.75}).cut(1e-6).gain == 0);
}

TEST_CASE("a vertex at the tip of a heavy quadrant opens along its two sides", "[corner]") {
  Frame plot(GENERATE("x >= 2 && y <= 0.5 ? 5 : 1", "x <= 2 && y >= 0.5 ? 5 : 1"));
  const auto [from, to] = plot.frame;
  const auto [first, second, gain] =
      variational::Corner(plot.space, from, {2, 0.5}, to).opened(1e-3);
  // The sides are found to rounding at the distance 1e-3, and extended from there.
  for (const auto [x, y] : {first, second})
    CHECK(std::min(std::abs(x - 2), std::abs(y - 0.5)) < 1e-12 / 1e-3);
  CHECK_THAT(gain, WithinAbs(unit_step(from, first) + 5 * unit_step(first, second) +
                                 unit_step(second, to) - 4.5,
                             5 * 1e-9));  // that distance, at the heavy mean
  // The vertices go out far enough to gain a good part of what their two directions offer.
  const auto opened_by = [&, a = first, b = second](double scale) {
    const Point p = variational::towards({2, 0.5}, a, scale);
    const Point q = variational::towards({2, 0.5}, b, scale);
    const Curve curve{plot.frame.from, p, q, plot.frame.to};
    return std::ranges::is_sorted(curve, {}, &Point::x) &&
                   std::ranges::is_sorted(curve, {}, &Point::y)
               ? plot.space.energy(curve) - 4.5
               : 0;
  };
  CHECK(gain > 0);
  for (const double scale : {0.1, 0.5, 2.0, 10.0}) CHECK(gain > opened_by(scale) / 2);
}

TEST_CASE("one move is Newton's step for all vertices together", "[ascent]") {
  Frame plot("1");
  Dice dice(GENERATE(range(0, 4)));
  constexpr double off = 1e-3;
  Curve curve{plot.frame.from};
  for (const double t : {0.15, 0.4, 0.55, 0.8})
    curve.push_back(plot.space.aside(plot.frame.at(t), dice.uniform(-off, off)));
  curve.push_back(plot.frame.to);
  const double before = 4.5 - energy(plot.medium, curve);
  variational::move_vertices(plot.space, curve, 1e-5, 5e-6, HUGE_VAL);
  // The offsets shrink by their ratio to the spacing, and the loss by the square of that.
  CHECK(4.5 - energy(plot.medium, curve) < before * std::pow(2 * off / 0.15, 2));
}

TEST_CASE("a straight line ascends to the refracted one, with one vertex", "[ascent]") {
  const bool turned = GENERATE(false, true);
  const Frame plot(turned ? "y < 0.4 ? 1.5 : 1" : "x < 1.7 ? 1.5 : 1");
  const auto through = [&](double t) {
    const Point vertex = turned ? Point{1 + 2 * t, 0.4} : Point{1.7, 0.25 + t / 2};
    return 1.5 * unit_step(plot.frame.from, vertex) + unit_step(vertex, plot.frame.to);
  };
  const auto maximum =
      variational::ascend(plot.space, {plot.frame.from, plot.frame.to}, 0.03, {1e-12, 1e-8, 1e-7});
  CHECK((maximum.is_finished && maximum.curve.size() == 3));
  CHECK_THAT(maximum.energy, WithinRel(top_of(through, 0, 1), 1e-12));
  CHECK((maximum.possible_gain > 0 && maximum.possible_gain < 1e-11 * maximum.energy));
}

TEST_CASE("curves are near up to their widest gap, unless nothing is earned there", "[detours]") {
  const Frame plot("x > 2.5 ? 0 : 1");
  const auto [from, to] = plot.frame;
  const Curve line{from, to};
  // On its anti-diagonal, the vertex is 0.05 from the line in y, which is a tenth of the frame.
  const Curve bump{from, {1.4, 0.35}, {1.55, 0.45}, {2, 0.5}, to};
  CHECK(variational::are_near(plot.space, line, bump, 0.101));
  CHECK_FALSE(variational::are_near(plot.space, line, bump, 0.07));
  CHECK_FALSE(variational::are_near(plot.space, bump, line, 0.07));
  CHECK(variational::are_near(plot.space, line, {from, {2.6, 0.65}, {3, 0.65}, to}, 1e-9));
}

TEST_CASE("each detour is offered by itself, between the places where the curves meet",
          "[detours]") {
  const Frame plot("1");
  const auto [from, to] = plot.frame;
  const Curve line{from, to};
  // This crosses the line at (1.6, 0.4), between two vertices, and touches it at (2.2, 0.55).
  const Curve other{from, {1.6, 0.3}, {1.6, 0.5}, {2.2, 0.55}, {2.9, 0.6}, to};
  const std::vector<Curve> expected{{from, {1.6, 0.3}, {1.6, 0.4}, to},
                                    {from, {1.6, 0.4}, {1.6, 0.5}, {2.2, 0.55}, to},
                                    {from, {2.2, 0.55}, {2.9, 0.6}, to}};
  const auto found = variational::with_detours(plot.space, line, other, 0.1);
  REQUIRE(found.size() == expected.size());
  for (std::size_t k = 0; k < found.size(); ++k) {
    CHECK((found[k].front() == from && found[k].back() == to));
    CHECK(separation(found[k], expected[k]) < 1e-12);
  }
  CHECK(variational::with_detours(plot.space, line, other, 0.3).empty());
  CHECK(variational::with_detours(plot.space, line, expected[1], 0.1).empty());
}

TEST_CASE("two detours are parted where the curves come much closer than on both sides",
          "[detours]") {
  const Frame plot("1");
  const auto count = [&](double first, double valley, double second) {
    Curve other{plot.frame.from};
    for (const auto [t, gap] : Curve{{0.25, first}, {0.5, valley}, {0.75, second}})
      other.push_back({plot.frame.at(t).x + gap / 2, plot.frame.at(t).y - gap / 2});
    other.push_back(plot.frame.to);
    return variational::with_detours(plot.space, {plot.frame.from, plot.frame.to}, other, 1e-3)
        .size();
  };
  CHECK(count(0.2, 0.02, 0.2) == 2);
  CHECK(count(0.022, 0.02, 0.2) == 0);
  CHECK(count(0.2, 0.02, 0.022) == 0);
}

TEST_CASE("a meter with a budget stops once it is spent, and the ascent says so", "[ascent]") {
  const Frame plot("1 + x*y");
  const auto [from, to] = plot.frame;
  EnergyMeter meter(plot.medium, {.budget = 0});
  const double straight = meter(from, to);
  CHECK_THROWS_AS(meter(from, to), OutOfWork);
  const auto maximum =
      variational::ascend(plot.space.with_budget(1000), {from, to}, 0.03, {1e-12, 1e-8, 1e-7});
  CHECK((!maximum.is_finished && maximum.energy >= straight));
  CHECK(maximum.energy == energy(plot.medium, maximum.curve));
}
