// Section 5.2 says that λ2 has several maximisers to any point of the diagonal. Near the origin the
// diagonal itself is the only one. It stops being the maximiser at its first conjugate point, where
// two maximisers branch off it.
#include <boost/math/tools/roots.hpp>

#include "reference.hpp"

const std::string_view dlpp::summary = "Where on the diagonal of λ2 two maximisers tie.";

namespace {

using namespace dlpp;

/// The place between 0.3 and 0.35 at which f changes its sign.
double sign_change(const std::function<double(double)>& f, unsigned bits) {
  const auto [low, high] =
      boost::math::tools::bisect(f, 0.3, 0.35, boost::math::tools::eps_tolerance<double>(bits));
  return std::midpoint(low, high);
}

/// At (t + d, t - d), λ2 is a multiple of exp(-20(t - ½)² - 20d²) cosh(10d). With τ = √20 (t - ½),
/// Jacobi's equation along the diagonal is therefore Hermite's, d'' - 2τd' + 6d = 0. The conjugate
/// point is the next zero of the solution that vanishes at t = 0.
double conjugate_point() {
  const auto solution = [](double t, int parity) {  // the even or the odd one, by its power series
    const double tau = std::sqrt(20) * (t - 0.5);
    double term = std::pow(tau, parity);
    double sum = 0;
    for (int k = parity; k < 100; k += 2) {
      sum += term;
      term *= tau * tau * (2 * k - 6) / ((k + 1) * (k + 2));
    }
    return sum;
  };
  return sign_change(
      [&](double t) { return solution(t, 0) * solution(0, 1) - solution(t, 1) * solution(0, 0); },
      40);
}

/// The t from which more than one characteristic reaches (t, t), as a fan of rays shows it.
double branching_point(const Medium& medium) {
  return sign_change(
      [&](double t) {
        return static_cast<double>(characteristics(medium, {t, t}).size()) - 2;
      },
      14);
}

}  // namespace

void dlpp::experiment(Run& run) {
  const Medium medium = run.parameter("medium", examples::two_bumps());
  Claim& claim = run.claim("diagonal-ties", "§5.2",
                           "λ2 has two maximisers to (t, t) only beyond the conjugate point "
                           "t = 0.3243. Before it, the diagonal is the only maximiser.")
                     .tried_on("λ2");
  const auto diagonal = [&](double t) { return energy(medium, {{0, 0}, {t, t}}); };
  const auto maximisers = [&](double t) {
    return static_cast<double>(polish(medium, {t, t}).maximisers.size());
  };

  claim.refute("the number of maximisers to (0.2, 0.2)", maximisers(0.2), 2);
  const double conjugate = conjugate_point();
  run.number("conjugate_point", conjugate);
  claim
      .expect_near(
          "the t at which characteristics branch off the diagonal, against the conjugate "
          "point",
          branching_point(medium), conjugate,
          {2e-4, "the fan sees a branch only once it has passed the nearest ray"})
      .control("they branch off at t = 0.325", 0.325);

  for (const double t : {0.1, 0.2, 0.32}) {
    const std::string to = " to " + to_string(Point{t, t});
    const Known u = bracketed(medium, {t, t}, 1e-4);
    // Every maximiser is a characteristic.
    claim
        .expect_near("energy of the diagonal" + to + ", against U", diagonal(t), u.value, u.width())
        .expect_near("number of characteristics" + to,
                     static_cast<double>(characteristics(medium, {t, t}).size()), 1);
  }
  claim.control("two maximisers to (0.32, 0.32)", 2);

  // A maximiser that is not the diagonal has a mirror image.
  for (const double t : {0.35, 0.6, 1.0}) {
    const std::string to = " to " + to_string(Point{t, t});
    const Known u = bracketed(medium, {t, t}, 1e-4);
    claim
        .expect_below("energy of the diagonal" + to + ", against U", diagonal(t), u.value,
                      u.width())
        .expect_near("number of maximisers" + to, maximisers(t), 2);
  }
}
