// What every ensemble shares: batches, threads, ranks and the store.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <vector>

#include <dlpp/ensemble/ensemble.hpp>

#include "discrete/sampling.hpp"

namespace dlpp {

struct SampleJob {
  std::string model;                 ///< with n, the seed and the columns, it fixes every sample
  std::string former_model;          ///< see StoreIdentity
  std::vector<std::string> columns;  ///< what each value of a sample is
  double sites = 1;                  ///< the work in one sample
  Index batch = 1;                   ///< the most samples in one call of `compute`
  Index most_at_once = std::numeric_limits<int>::max();  ///< the calls that fit in memory together
  bool is_unnamed = false;  ///< whether `compute` can change while `model` stays the same

  /// The samples [first, first + count), with a row for each column and a column for each sample.
  std::function<Array(Index first, Index count)> compute;

  /// The first `ordered` samples come from this instead, even if a store has them. It runs on rank
  /// 0, one call after the other, so it can hand on more than their values.
  Index ordered = 0;
  Index ordered_at_once = 1;
  std::function<Array(Index first, Index count)> compute_in_order;
};

/// A job with the `model` and `sites` of a medium.
SampleJob job_for(const Medium& medium, const LatticeModel& model, const EnsembleOptions& options);

/// The job of ensemble(): L/n at the points. The model must outlive it.
SampleJob job_at(const Medium& medium, const LatticeModel& model, const std::vector<Point>& points,
                 const EnsembleOptions& options);

/// All the samples, with a row for each.
Array collect(const SampleJob& job, const EnsembleOptions& options);

}  // namespace dlpp
