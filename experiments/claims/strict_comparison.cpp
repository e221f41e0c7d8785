// Theorem 4: a subsolution lies below a strict, monotone supersolution if it does so on the
// boundary. We look for a counterexample. One search makes a subsolution as high as it can, and
// another makes a strict supersolution as low as it can. Both try polynomials, and know only the
// equation and the boundary values, so nothing but the theorem keeps them in order.
#include <random>

#include "hamiltonian.hpp"

const std::string_view dlpp::summary = "A search for a subsolution above a strict supersolution.";

namespace {

using namespace dlpp;

/// A cubic polynomial that is 0 at the origin: the coefficients of x, y, x², xy, y², x³, and so on.
struct Cubic {
  std::array<double, 9> c{2, 2};

  double operator()(Point p) const {
    const auto [x, y] = p;
    return x * (c[0] + x * (c[2] + x * c[5] + y * c[6])) + x * y * c[3] +
           y * (c[1] + y * (c[4] + y * c[8] + x * c[7]));
  }
  Slope gradient(Point p) const {
    const auto [x, y] = p;
    return {c[0] + 2 * c[2] * x + c[3] * y + 3 * c[5] * x * x + 2 * c[6] * x * y + c[7] * y * y,
            c[1] + 2 * c[4] * y + c[3] * x + 3 * c[8] * y * y + 2 * c[7] * x * y + c[6] * x * x};
  }
  Cubic times(double factor) const {
    Cubic scaled = *this;
    for (double& one : scaled.c) one *= factor;
    return scaled;
  }
};

/// What a search asks of a function v. For a supersolution, `side` is 1, H ≥ a in the square, and
/// v ≥ slope × (x + y) on the axes. For a subsolution it is -1, and both inequalities are reversed.
struct Demand {
  double side = 1;
  double a = 0;
  double slope = 2;
};

/// The means at the points of a lattice on the unit square.
using Means = std::vector<std::pair<Point, double>>;

Means means_of(const Medium& medium, Index n) {
  Means means;
  for (const Point x : lattice_points(n)) means.emplace_back(x, medium.mean_at(x));
  return means;
}

/// Whether both slopes lie between ½ and 5 at the points. A wilder cubic can meet a demand at the
/// points, and break it between them.
bool is_tame(const Cubic& g, const Means& means) {
  return std::ranges::all_of(means, [&](const auto& at) {
    const auto [p, q] = g.gradient(at.first);
    return std::min(p, q) > 0.5 && std::max(p, q) < 5;
  });
}

/// The multiple of g that only just meets the demand.
Cubic fitted(const Cubic& g, const Means& means, const Demand& demand) {
  double most = -HUGE_VAL;  // the largest of side × factor
  for (const auto& [x, mu] : means) {
    const auto [p, q] = g.gradient(x);
    // The larger root t of (tp - μ)(tq - μ) - μ² = a.
    const double half = mu * (p + q) / 2;
    most =
        std::max(most, demand.side * (half + std::sqrt(half * half + p * q * demand.a)) / (p * q));
    if ((x.x == 0) != (x.y == 0))
      most = std::max(most, demand.side * demand.slope * (x.x + x.y) / g(x));
  }
  return g.times(demand.side * most);
}

/// The lowest supersolution at a point, or the highest subsolution, by differential evolution: a
/// candidate is replaced if one of the others, moved by the difference of two more, does better.
/// The search runs on a coarse lattice, and the result is then made to meet the demand on a fine
/// one.
Cubic extreme(const Medium& medium, Point point, const Demand& demand, std::uint64_t seed) {
  std::mt19937_64 engine(seed);
  const Means coarse = means_of(medium, 16);
  std::array<Cubic, 40> candidates;
  for (Cubic& g : candidates) {
    for (double& one : g.c) one += 0.3 * (static_cast<double>(engine() >> 11U) * 0x1p-53 - 0.5);
    g = fitted(g, coarse, demand);
  }
  const auto any = [&]() -> const Cubic& { return candidates.at(engine() % candidates.size()); };
  const auto cost = [&](const Cubic& g) { return demand.side * g(point); };
  for (int generation = 0; generation < 500; ++generation) {
    for (Cubic& g : candidates) {
      Cubic moved = any();
      const Cubic& to = any();
      const Cubic& from = any();
      for (std::size_t k = 0; k < moved.c.size(); ++k) moved.c[k] += 0.7 * (to.c[k] - from.c[k]);
      moved = fitted(moved, coarse, demand);
      if (cost(moved) < cost(g) && is_tame(moved, coarse)) g = moved;
    }
  }
  return fitted(std::ranges::min(candidates, {}, cost), means_of(medium, 400), demand);
}

}  // namespace

void dlpp::experiment(Run& run) {
  const Medium medium = run.parameter("medium", Medium{.mean = Formula("1 + 0.2*sin(x*y + x/2)")});
  const double a = run.parameter("strictness", 0.01);
  const std::uint64_t seed = run.fresh_seed();
  Claim& claim = run.claim("comparison-strict", "Theorem 4",
                           "A search finds no subsolution of (P) that lies above a strict, "
                           "monotone supersolution, if the two are in order on the boundary.")
                     .tried_on("the mean 1 + 0.2 sin(x₁x₂ + x₁/2)");

  for (const Point x : {Point{0.9, 0.5}, Point{0.4, 0.7}, Point{1, 1}}) {
    const Cubic u = extreme(medium, x, {.side = -1}, seed);
    const auto check = [&](Claim& to, const Cubic& v) {
      to.expect_at_most(fmt::format("the highest subsolution found at {}, against the lowest "
                                    "strict supersolution",
                                    to_string(x)),
                        u(x), v(x));
    };
    const Cubic v = extreme(medium, x, {.a = a}, seed);
    check(claim, v);
    if (x == Point{0.9, 0.5}) {  // here the two searches end 0.5% apart
      claim.control("the theorem still holds if the upper function has only H ≥ −0.1",
                    [&](Claim& wrong) { check(wrong, extreme(medium, x, {.a = -0.1}, seed)); });
    }

    // The hypotheses again, by the definition of H and between the points that the search saw.
    Samples of_u;
    Samples of_v;
    const Equation equation(medium);
    for (const Point y : lattice_points(331)) {
      of_u.push_back(hamiltonian(equation.at(y), u.gradient(y)));
      of_v.push_back(hamiltonian(equation.at(y), v.gradient(y)));
    }
    const Tolerance between{1e-4, "the curvature of H between points that are 1/400 apart"};
    claim.expect_at_most("the largest H of that subsolution", std::ranges::max(of_u), 0, between)
        .expect_at_least("the least H of that supersolution", std::ranges::min(of_v), a, between);
  }
}
