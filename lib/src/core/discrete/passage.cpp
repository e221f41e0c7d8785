#include <dlpp/discrete/passage.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <dlpp/model/medium.hpp>

#include "base/lanes.hpp"
#include "base/require.hpp"
#include "discrete/passage_kernel.hpp"
#include "discrete/walks.hpp"

namespace dlpp {
namespace {

sweep::Rule given_weights(const Array& weights, double beta, const sweep::Tile& tile) {
  return [&weights, beta, run = Buffer<>(tile.columns()), ones = Buffer<>(tile.columns(), 1)](
             const sweep::Diagonal& diagonal, const sweep::Stencil& stencil) mutable {
    for (Index a = 0; a < diagonal.count; ++a)
      run[a] = weights(diagonal.site(a).i, diagonal.site(a).j);
    passage_step(stencil, {ones.data(), run.data()}, beta);
  };
}

sweep::Recurrence given_passage(const Array& weights, double beta = HUGE_VAL) {
  const Site last{extent(weights, 0) - 1, extent(weights, 1) - 1};
  require(weights.size() > 0, "the array of weights is empty");
  const double largest =
      std::numeric_limits<double>::max() / static_cast<double>(last.i + last.j + 2);
  const auto bad = std::ranges::find_if(
      weights.storage(), [&](double weight) { return !(std::abs(weight) <= largest); });
  if (bad != weights.storage().end()) {
    const Index at = bad - weights.storage().begin();
    refuse(
        "the weight at [{}, {}] is {}; weights and their sums must be finite, so bar a site with "
        "-1e9 or the like",
        at / (last.j + 1), at % (last.j + 1), *bad);
  }
  return {
      .first = {},
      .last = last,
      .rule_for = [&, beta](const sweep::Tile& tile) { return given_weights(weights, beta, tile); },
      .outside = -std::numeric_limits<double>::infinity()};
}

}  // namespace

Array passage_times(const Array& weights) { return snapshot(given_passage(weights), 1); }

Geodesic geodesic(const Array& weights) {
  const auto recurrence = given_passage(weights);
  return std::move(geodesics_to({recurrence.last}, recurrence).front());
}

std::vector<Path> polymer_paths(const Array& weights, double beta, const DrawOptions& options) {
  require_valid_beta(beta);
  const sweep::Batch sample{options.seed, options.sample};
  require_numbered(sample);
  const auto recurrence = given_passage(weights, beta);
  return std::move(walks_to({recurrence.last}, recurrence, beta, sample, options.draws).front());
}

void require_zero_temperature(double beta) {
  require(std::isinf(beta),
          "a polymer has no one path: at a finite beta, every path has a probability, and "
          "polymer_paths() draws from them. Without beta, the same weights have a geodesic");
}

double free_energy(const Array& weights, double beta) {
  require(beta > 0 && std::isfinite(beta), "beta must be positive and finite, not {}", beta);
  require_valid_beta(beta);
  const auto recurrence = given_passage(weights, beta);
  return values_at(recurrence, {recurrence.last})(0, 0);
}

}  // namespace dlpp
