// U + W is bounded from above and U(end) from below, so that the error of the grid can only widen
// the corridor. docs/internals/corridor.md has the method.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "base/nth.hpp"
#include "corridor/coarse_grid.hpp"
#include "corridor/corridor.hpp"
#include "corridor/tuning.hpp"

namespace dlpp {
namespace {

constexpr const CorridorTuning& tuned = corridor_tuning;

/// What a grid's error may be, in units of its difference from one that is twice as coarse: from 1,
/// at the order 1, to this, at the order 1/2.
constexpr double slowest_remainder = 1 / (std::numbers::sqrt2 - 1);

/// Two grids, of which one has every other node of the other.
struct Grids {
  explicit Grids(Site end) {
    const Index shorter = std::min(end.i, end.j);
    h = std::max({Index{1}, static_cast<Index>(tuned.grid_step * std::cbrt(shorter)),
                  std::max(end.i, end.j) / tuned.most_steps});
    if (shorter < std::max(tuned.fewest_sites, tuned.fewest_steps * h)) return;
    coarse = {(end.i + 2 * h - 1) / (2 * h), (end.j + 2 * h - 1) / (2 * h)};
    const auto diagonals = static_cast<double>(coarse.i + coarse.j) / tuned.blocks_between_sections;
    const double cells = diagonals * static_cast<double>(coarse.i);
    block = static_cast<Index>(std::ceil(
        std::max(diagonals / tuned.most_sections,
                 std::sqrt(tuned.sites_per_loss * cells / static_cast<double>(end.i * end.j)))));
  }

  bool exist() const { return block > 0; }
  Site steps(Index refinement) const { return {refinement * coarse.i, refinement * coarse.j}; }

  Index h = 1;      ///< the most sites in a step of the fine grid
  Site coarse;      ///< its steps
  Index block = 0;  ///< the columns of the coarse grid in a block
};

/// The largest U + W in each block of columns, on evenly spaced anti-diagonals: the sections.
Array best_through(const LatticePart& part, const Grids& grids, Index refinement) {
  const Site steps = grids.steps(refinement);
  const Index block = refinement * grids.block;
  const Index spacing = tuned.blocks_between_sections * block;
  const Index total = steps.i + steps.j;
  Array sections = make_array(total / spacing + 1, std::min(steps.i, steps.j) + 1);
  const auto value_at = [&](Index sum, Index i) -> double& {
    return sections(sum / spacing, i - std::max<Index>(0, sum - steps.j));
  };
  solve_bound(part, steps, refinement, Bound::upper, Heading::forwards,
              [&](const sweep::Diagonal& run, sweep::Means, const double* u) {
                if (run.sum % spacing == 0)
                  std::copy_n(u, run.count, &value_at(run.sum, run.first));
              });

  Array best = make_array(extent(sections, 0), steps.i / block + 1);
  solve_bound(part, steps, refinement, Bound::upper, Heading::backwards,
              [&](const sweep::Diagonal& run, sweep::Means, const double* w) {
                const Index sum = total - run.sum;
                if (sum % spacing != 0) return;
                for (Index a = 0; a < run.count; ++a) {
                  const Index i = steps.i - run.first - a;
                  double& most = best(sum / spacing, i / block);
                  most = std::max(most, value_at(sum, i) + w[a]);
                }
              });
  return best;
}

/// The fluctuation of L as if each anti-diagonal had its largest mean throughout: the scale of the
/// Tracy-Widom law in a constant medium (Johansson), plus the Gaussian one of the sources.
double slack_for(const LatticePart& part, const Grids& grids) {
  const Site steps = grids.coarse;
  const Law law = part.medium.law;
  const bool has_sources = !part.medium.sources.empty();
  std::vector<double> bulk(static_cast<std::size_t>(steps.i + steps.j + 1));
  std::vector<double> sourced = bulk;
  solve_bound(part, steps, 1, Bound::upper, Heading::forwards,
              [&](const sweep::Diagonal& run, sweep::Means means, const double*) {
                double& most = nth(bulk, run.sum);
                if (!sweep::all_within(means.bulk, run.count, most))
                  most = *std::max_element(means.bulk, means.bulk + run.count);
                double& on_source = nth(sourced, run.sum);
                for (Index a = 0; has_sources && a < run.count; ++a) {
                  if (means.source[a] > 0)
                    on_source = std::max(on_source, means.bulk[a] + means.source[a]);
                }
              });

  const auto [x, y] = std::pair<double, double>(part.end.i, part.end.j);
  const auto count = static_cast<double>(bulk.size());
  double cube = 0;
  for (const double mean : bulk) {
    const double sigma = deviation(law, mean);
    cube += sigma * std::pow(variance_offset(law) + 2 * (mean + sigma), 2) / count;
  }
  cube *= std::pow(std::sqrt(x) + std::sqrt(y), 4) / (16 * std::sqrt(x * y));
  double square = 0;
  for (const double mean : sourced) square += variance(law, mean) * (x + y) / count;
  return tuned.slack_in_scales * std::cbrt(cube) + tuned.slack_in_deviations * std::sqrt(square);
}

/// A path through a cell crosses the section before it in the same block or one of the few to the
/// left, and the section after it likewise to the right.
xt::xtensor<float, 2> cell_losses(const Array& on_sections, Index margin) {
  const auto least = [&](Index section, Index from, Index to) {
    const double* const row = &on_sections(section, 0);
    return *std::min_element(row + std::max<Index>(0, from - margin),
                             row + std::min(extent(on_sections, 1), to + margin + 1));
  };
  xt::xtensor<float, 2> losses(on_sections.shape());
  for (Index section = 0; section < extent(on_sections, 0); ++section) {
    for (Index b = 0; b < extent(on_sections, 1); ++b) {
      double loss = least(section, b - tuned.blocks_between_sections, b);
      if (section + 1 < extent(on_sections, 0))
        loss = std::max(loss, least(section + 1, b, b + tuned.blocks_between_sections));
      losses(section, b) = static_cast<float>(std::clamp(loss, -1e30, 1e30));
    }
  }
  return losses;
}

}  // namespace

double corridor_nodes(Site end) {
  const Grids grids(end);  // three sweeps of the fine grid, and four of the coarse
  return static_cast<double>((3 * 4 + 4) * grids.coarse.i * grids.coarse.j);
}

Corridor corridor_to(const Medium& medium, const Lattice& lattice, Site end) {
  const Grids grids(end);
  if (!grids.exist()) return {end};
  const LatticePart part{medium, lattice, end, rough_cells(medium, lattice, end, grids.h)};
  const double slack = slack_for(part, grids);
  if (!std::isnormal(slack)) return {end};

  const auto lower = [&](Index refinement) {
    return solve_bound(part, grids.steps(refinement), refinement, Bound::lower, Heading::forwards,
                       {});
  };
  const double finer = lower(2);
  const double gain = finer - lower(1);
  const double least_limit = finer + std::min(gain, slowest_remainder * gain);

  Array losses = best_through(part, grids, 2);
  const Array coarser = best_through(part, grids, 1);
  std::ranges::transform(
      losses.storage(), coarser.storage(), losses.data(), [&](double fine, double coarse) {
        return (least_limit - fine - slowest_remainder * std::max(0.0, fine - coarse)) / slack;
      });

  const auto per_site = [&](Index Site::*axis) {
    return static_cast<double>(grids.coarse.*axis) / static_cast<double>(end.*axis * grids.block);
  };
  return {.end = end,
          .least_limit = least_limit,
          .slack = slack,
          .losses = cell_losses(losses, (tuned.margin_in_nodes - 1) / (2 * grids.block) + 1),
          .per_column = {per_site(&Site::i) / tuned.blocks_between_sections, per_site(&Site::i)},
          .per_row = per_site(&Site::j) / tuned.blocks_between_sections};
}

}  // namespace dlpp
