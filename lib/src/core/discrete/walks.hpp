// Walks back through one sweep: geodesics, and the paths of a polymer.
#pragma once

#include <vector>

#include <dlpp/discrete/passage.hpp>

#include "base/memory.hpp"
#include "base/nth.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "sweep/randomness.hpp"
#include "sweep/sweep.hpp"

namespace dlpp {

/// The geodesic to each end, for the recurrence of one sample at zero temperature.
inline std::vector<Geodesic> geodesics_to(const std::vector<Site>& ends,
                                          const sweep::Recurrence& recurrence) {
  const auto swept = run(recurrence, {.sites = ends, .checkpoints = true});
  std::vector<Geodesic> found;
  found.reserve(ends.size());
  for (const Site end : ends)
    found.push_back({swept.values(found.size(), 0), swept.checkpoints.trace(recurrence, 0, end)});
  return found;
}

/// A draw's number, plus 1, is a 32-bit word of the generator's counter.
inline void require_valid_draws(Index draws) {
  require(draws >= 1 && draws < sweep::max_samples,
          "the number of draws must be from 1 to {}, not {}", sweep::max_samples - 1, draws);
}

/// The first `draws` paths of a sample to each end: result[end][draw].
inline std::vector<std::vector<Path>> walks_to(const std::vector<Site>& ends,
                                               const sweep::Recurrence& recurrence, double beta,
                                               sweep::Batch sample, Index draws) {
  require_valid_draws(draws);
  double sites = 0;
  const Site first = recurrence.first;
  for (const Site end : ends)
    sites += static_cast<double>(draws * (end.i - first.i + end.j - first.j + 1));
  if (draws > 1) require_memory(sites * sizeof(Site), "keeping all the paths");
  const sweep::Checkpoints checkpoints = run(recurrence, {.checkpoints = true}).checkpoints;
  std::vector paths(ends.size(), std::vector<Path>(static_cast<std::size_t>(draws)));
  in_parallel(0, std::ssize(ends) * draws, [&](Index k) {
    const Index end = k / draws;
    const Index draw = k % draws;
    nth(nth(paths, end), draw) =
        checkpoints.trace(recurrence, 0, nth(ends, end), {beta, {sample.seed, sample.first, draw}});
  });
  return paths;
}

}  // namespace dlpp
