#include <dlpp/study/ladder.hpp>

#include <cmath>
#include <utility>

#include <dlpp/discrete/ensemble.hpp>

#include "base/require.hpp"

namespace dlpp {

Ladder::Ladder(Run& run, Samples sizes, const Sampler& sampler) : sizes_(std::move(sizes)) {
  for (const double n : sizes_) {
    require(n >= 1 && n <= 1e15 && n == std::floor(n),
            "a size must be a positive whole number, not {}", n);
    rungs_.push_back(sampler(static_cast<Index>(n), run.fresh_seed()));
  }
}

Ladder::Ladder(Run& run, Samples sizes, const Medium& medium, const std::vector<Point>& points,
               Index samples)
    : Ladder(run, std::move(sizes), [&](Index n, std::uint64_t seed) {
        return ensemble(medium, points, {n, seed, samples});
      }) {}

std::vector<Estimate> Ladder::means(const std::function<double(const Vector&)>& of) const {
  std::vector<Estimate> estimates;
  for (const Array& rung : rungs_) {
    Samples values;
    for (Index k = 0; k < extent(rung, 0); ++k) values.push_back(of(xt::row(rung, k)));
    estimates.push_back(estimate_mean(values));
  }
  return estimates;
}

Extrapolation Ladder::limit(Index column, double next_term) const {
  require(next_term >= 0, "the bound on the next term must not be negative: {}", next_term);
  const auto quantity = [&](const Vector& sample) {
    require(column >= 0 && column < std::ssize(sample), "there is no column {} among {}", column,
            sample.size());
    return sample(column);
  };
  Extrapolation result = extrapolate(sizes_, means(quantity), 2.0 / 3, 1);
  result.leftover *= next_term;
  return result;
}

}  // namespace dlpp
