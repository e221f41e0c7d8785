// Proposition 1: a best curve earns the source up to some point x of an axis, and W(x, y) after it.
#include "media.hpp"
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The dynamic programming principle that separates the sources from the bulk.";

namespace {

using namespace dlpp;

/// The largest U(x) + W(x, end) for x from the origin to `last`, on an axis. Polished values find
/// the best x, among the tenths of the axis and then near the best of those, and a bracket gives W.
Known best_exit(const Medium& medium, Point last, Point end) {
  const auto exit = [&](double t) { return Point{t * last.x, t * last.y}; };
  const auto on_axis = [&](double t) { return energy(medium, {{0, 0}, exit(t)}); };
  const auto through = [&](double t) {
    return on_axis(t) + polish(bulk_of(medium), end, {.from = exit(t)}).value();
  };
  Samples tenths;
  for (int k = 0; k <= 10; ++k) tenths.push_back(through(k / 10.0));
  const auto best = std::ranges::max_element(tenths);
  const double tenth = static_cast<double>(best - tenths.begin()) / 10;
  const auto [near, value] =
      peak(through, std::max(tenth - 0.1, 0.0), std::min(tenth + 0.1, 1.0), 14);
  const double t = value > *best ? near : tenth;
  const Known w = bracketed(bulk_of(medium), end, 1e-4, exit(t));
  return {on_axis(t) + w.value, w.error};
}

}  // namespace

void dlpp::experiment(Run& run) {
  Medium medium = examples::slanted_band(Law::geometric);
  medium.sources = {LineSource::horizontal(0, Formula("x <= 0.4 ? 7 : 0")),
                    LineSource::vertical(0, 2)};
  run.parameter("two_sided", medium);
  Claim& claim =
      run.claim(
             "dynamic-programming", "Proposition 1",
             "With jumps and sources, U(y) is the largest U(x) + W(x, y) over boundary points x.")
          .only_illustrated(
              "Any curve leaves the axes at some point, so the two sides are two "
              "ways of searching the same curves.")
          .tried_on("the slanted band, geometric, with sources on both axes");
  const Tolerance search{1e-6, "the best x is found to 1e-4, and W bends by less than 100 there"};
  // To the last end the two axes nearly tie.
  for (const Point end : {Point{1, 1}, Point{0.1, 1}, Point{0.26, 1}}) {
    const Known u = bracketed(medium, end, 1e-4);
    const auto check = [&](Claim& to, Known right_side) {
      to.expect_near("the right side of (2.31) at " + to_string(end) + ", against U", right_side,
                     u.value, u.width() + search);
    };
    const Known by_x = best_exit(medium, {end.x, 0}, end);
    const Known by_y = best_exit(medium, {0, end.y}, end);
    check(claim, std::ranges::max(by_x, by_y, {}, &Known::value));
    claim.control("U 0.05% too high", 1.0005 * u.value);
    if (end.x == 0.26)
      claim.control("the maximum over the x₁ axis alone",
                    [&](Claim& wrong) { check(wrong, by_x); });
  }
}
