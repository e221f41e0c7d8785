// Theorem 6 and Corollary 5: smoothing the mean changes the value little. Every value is a bracket.
#include "media.hpp"
#include "reference.hpp"

const std::string_view dlpp::summary =
    "The values of Lipschitz media that tend to a discontinuous one.";

namespace {

using namespace dlpp;

/// The medium with ramps of a given width for its jumps.
using Smoothing = std::function<Medium(double width, Side side)>;

// A ramped wedge lies between the wedge and a copy that is moved by √2 widths along x. The slopes
// of the value add up to at most 4.5 at these points, and each is at least ½. So the value changes
// by at most 4√2 widths.
void expect_closing(Claim& claim, const std::string& name, const Medium& medium,
                    const Smoothing& smoothed, const std::vector<Point>& points, Point from = {}) {
  for (const Point x : points) {
    const Known limit = bracketed(medium, x, 3e-4, from);
    for (const double k : {1024, 32}) {
      for (const Side side : {Side::heavy, Side::light}) {
        Medium ramped = smoothed(1 / k, side);
        ramped.sources = medium.sources;
        const Known value = bracketed(ramped, x, 1e-3, from);
        const auto check = [&](Claim& to, double factor) {
          to.expect_near(
              fmt::format("{} at {}, for ramps of width 1/{} on the {} side", name, to_string(x), k,
                          side == Side::heavy ? "heavy" : "light"),
              value, factor * limit.value,
              limit.width() + Tolerance{4 * std::numbers::sqrt2 / k, "a shift by √2 widths"});
        };
        check(claim, 1);
        if (k == 1024 && side == Side::heavy && x == points.front())
          claim.control("a limit 0.5% higher", [&](Claim& wrong) { check(wrong, 1.005); });
      }
    }
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  Claim& claim = run.claim(
      "perturbation", "Theorem 6, Corollary 5",
      "If Lipschitz media differ from μ only in tubes of width 1/k around its jumps, and stay "
      "between its limits from the two sides there, then their W and U tend to those of μ.");
  const std::vector<Point> points{{0.9, 1}, {0.95, 0.4}, {0.45, 0.7}, {0.5, 0.5}};
  Medium medium = wedge().medium;
  expect_closing(claim.tried_on(wedge().name), "W from (0.1, 0.05)", medium, ramped_wedge, points,
                 {0.1, 0.05});
  medium.sources = {LineSource::horizontal(0, 0.5)};
  expect_closing(claim.tried_on("the wedge with a source"), "U", medium, ramped_wedge, points);

  // These media meet (F1*), but in the tube around the diagonal they are heavier than either side.
  claim.tried_on(wedge().name).control("(3.25) and (3.26) are not needed", [](Claim& wrong) {
    const auto ridged = [](double width, Side) {
      return Medium{.mean = Formula(fmt::format("min(1, max(0, (x + y - 1)/{0}))*max(min(1, "
                                                "max(0.5, 1 + (x - y)/{0})), 1.1 - abs(x - y)/{0})",
                                                width))};
    };
    expect_closing(wrong, "U", wedge().medium, ridged, {{0.9, 1}});
  });
  claim.control("the theorem also holds across Remark 2's vertical jump", [](Claim& wrong) {
    const auto ramped = [](double width, Side side) {
      return Medium{.mean = Formula(fmt::format("min(1, max(0, {} + (x - 0.5)/{}))",
                                                side == Side::light ? 1 : 0, width))};
    };
    expect_closing(wrong.tried_on("Remark 2's medium"), "U", examples::empty_half().medium, ramped,
                   {{0.5, 1}});
  });
}
