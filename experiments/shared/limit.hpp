// Checks that L/N tends to U in a medium, both at single points and uniformly.
//
// The paper gives no rate. In the bulk L/N - U is of order N^(-2/3). The slowest known rate is
// N^(-1/2): along an axis or a source, where L is a plain sum, and along a curved jump.
#pragma once

#include "reference.hpp"

namespace dlpp {

class Limit {
 public:
  /// Selects the points over which a supremum is taken.
  using Region = std::function<bool(Point)>;
  static bool everywhere(Point) { return true; }

  /// Samples L/N at points 1/20 apart. The sizes are odd, so that ½ lies between two sites, as a
  /// jump does in general; multiples of 1/5 are sites. `effort` multiplies the number of samples.
  Limit(Run& run, const std::string& key, const Medium& medium, Index effort = 1)
      : medium_(run.parameter(key, medium)),
        probes_(lattice_points(20, medium.box)),
        u_(Vector::from_shape({probes_.size()})),
        ladder_(run, {615, 1975, 6175}, effort * run.size("samples", 8, 64, 256), medium, probes_) {
    const Index n = run.size("scheme_n", 1000, 2000, 8000);
    const Grid u = solve(medium, {.n = n, .method = Method::accurate, .stride = n / 20});
    std::ranges::transform(probes_, u_.begin(), std::cref(u));
  }

  /// Checks the extrapolated L/N against a bracket on U, at points whose coordinates are multiples
  /// of 1/5. The control is a U that is 1% too high.
  void expect_at(Claim& claim, const std::vector<Point>& points) const {
    std::vector<Known> values;
    values.reserve(points.size());
    for (const Point point : points) values.push_back(bracketed(medium_, point, 1e-3));
    const auto check = [&](Claim& to, double factor) {
      for (std::size_t k = 0; k < points.size(); ++k) {
        const Index column = std::ranges::find(probes_, points[k]) - probes_.begin();
        to.expect_near(fmt::format("L/N at {} as N → ∞, against U", to_string(points[k])),
                       ladder_.limit(column), factor * values[k].value, values[k].width())
            .named("limit");
      }
    };
    check(claim, 1);
    claim.control("U 1% too high", [&](Claim& wrong) { check(wrong, 1.01); });
  }

  const Samples& sizes() const { return ladder_.sizes(); }

  /// The mean over the samples of sup |L/N - U|, at each size.
  std::vector<Estimate> distances(const Region& region = everywhere) const {
    Vector inside = u_;
    std::ranges::transform(probes_, inside.begin(), region);
    return ladder_.means([&](const Vector& l) { return xt::amax(inside * xt::abs(l - u_))(); });
  }

  /// The exponent of the power of N that fits distances().
  Estimate exponent(const Region& region = everywhere) const {
    return fit_exponent(ladder_.sizes(), distances(region));
  }

  /// Checks that sup |L/N - U| falls at least like N^(-1/2). U comes from the accurate method here,
  /// since there are hundreds of points. Its error is not added to the tolerance, because that
  /// error can only keep the distance from falling.
  void expect_uniform(Claim& claim, const Region& region = everywhere) const {
    claim.expect_at_most("exponent in N of sup |L/N − U|", exponent(region), -0.5)
        .with_resolution(0.2)
        .named("uniformity");
  }

  /// Adds the empty table `distance` to the run, for tabulate() to fill.
  static CsvTable& table(Run& run) {
    return run.table("distance", {"medium", "n", "distance", "stderr", "fit", "exponent"});
  }

  /// Adds distances() and their fitted power law to the table, with `label` naming the medium.
  void tabulate(CsvTable& table, const std::string& label,
                const Region& region = everywhere) const {
    const Samples& sizes = ladder_.sizes();
    const std::vector<Estimate> sups = distances(region);
    const double slope = fit_exponent(sizes, sups).value;
    Samples levels;  // the fit passes through the middle of the data
    for (std::size_t k = 0; k < sizes.size(); ++k)
      levels.push_back(std::log(sups[k].value) - slope * std::log(sizes[k]));
    const double level = std::exp(estimate_mean(levels).value);
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      table.add({label, sizes[k], sups[k].value, sups[k].standard_error,
                 level * std::pow(sizes[k], slope), slope});
    }
  }

 private:
  Medium medium_;
  std::vector<Point> probes_;
  Vector u_;
  Ladder ladder_;
};

/// Whether a point is off the edges of the empty corner of λ1 and q, across which U jumps.
inline bool off_the_corner(Point p) { return std::max(p.x, p.y) != 0.5; }

}  // namespace dlpp
