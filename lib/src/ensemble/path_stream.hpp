// The paths of an ensemble, found on several threads and handed over in order.
#pragma once

#include <functional>

#include <dlpp/ensemble/simulate_at.hpp>

#include "ensemble/sample_job.hpp"

namespace dlpp {

/// A batch that has been swept: its values as SampleJob::compute gives them, and a way to its
/// paths.
struct SweptBatch {
  Array values;
  std::function<Path(const DrawnPath& which)> find;
};

/// Makes a job hand the paths of its first samples to the sink, which must outlive it.
void stream_paths(SampleJob& job, Index samples, const PathSink& sink,
                  std::function<SweptBatch(Index first, Index count)> sweep);

}  // namespace dlpp
