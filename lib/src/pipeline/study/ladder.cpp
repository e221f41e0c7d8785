#include <dlpp/study/ladder.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/require.hpp"

namespace dlpp {
namespace {

std::vector<Estimate> at_each_size(const std::vector<Array>& rungs, Index column,
                                   Estimate (*estimate)(const Samples&)) {
  std::vector<Estimate> estimates;
  for (const Array& rung : rungs) {
    require(column >= 0 && column < extent(rung, 1), "there is no column {} among {}", column,
            extent(rung, 1));
    estimates.push_back(estimate(xt::col(rung, column)));
  }
  return estimates;
}

}  // namespace

Ladder::Ladder(Run& run, Samples sizes, Index samples, const Sampler& sampler)
    : sizes_(std::move(sizes)) {
  require(sizes_.size() >= 2, "a ladder needs at least two sizes, not {}", sizes_.size());
  require(samples >= 2, "a standard error needs at least two samples, not {}", samples);
  for (double below = 0; const double n : sizes_) {
    require(n > below && n <= 1e9 && n == std::floor(n),
            "the sizes must be whole numbers that rise from 1 to at most 1e9, and {} does not fit",
            n);
    below = n;
  }
  for (const double n : sizes_) {
    const Index more = std::lround(sizes_.back() / n);
    rungs_.push_back(sampler({static_cast<Index>(n), run.fresh_seed(), more * samples}));
  }
}

Ladder::Ladder(Run& run, Samples sizes, Index samples, const Medium& medium,
               const std::vector<Point>& points)
    : Ladder(run, std::move(sizes), samples,
             [&](const EnsembleOptions& options) { return ensemble(medium, points, options); }) {}

std::vector<Estimate> Ladder::means(Index column) const {
  return at_each_size(rungs_, column, estimate_mean);
}

std::vector<Estimate> Ladder::variances(Index column) const {
  return at_each_size(rungs_, column, estimate_variance);
}

std::vector<Estimate> Ladder::means(const std::function<double(const Vector&)>& of) const {
  std::vector<Estimate> estimates;
  for (const Array& rung : rungs_) {
    Samples values;
    for (Index k = 0; k < extent(rung, 0); ++k) values.push_back(of(xt::row(rung, k)));
    estimates.push_back(estimate_mean(values));
  }
  return estimates;
}

Measured Ladder::limit(Index column) const {
  const std::vector<Estimate> estimates = means(column);
  const auto with = [&](double order) { return extrapolate(sizes_, estimates, order, 2).limit; };
  Measured result = with(2.0 / 3);
  const auto change = [&](double order) {
    return std::abs(with(order).value - result.estimate.value);
  };
  result.bias = {std::max(change(0.5), change(1)),
                 "a finite-size term N^(−1/2) or N^(−1), in place of N^(−2/3)"};
  return result;
}

}  // namespace dlpp
