#include "ensemble/path_stream.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <dlpp/base/execution.hpp>

#include "base/nth.hpp"
#include "base/parallel.hpp"

namespace dlpp {
namespace {

/// The paths of some samples, a few for each thread at a time.
void hand_over(const PathSink& sink, Index first, Index count, Index points,
               const std::function<Path(const DrawnPath&)>& find) {
  const Index total = count * points * sink.draws;
  for (Index done = 0; done < total;) {
    std::vector<DrawnPath> found(
        static_cast<std::size_t>(std::min(total - done, Index{8} * threads())));
    in_parallel(0, std::ssize(found), [&](Index k) {
      const Index number = done + k;
      DrawnPath& one = nth(found, k);
      one = {first + number / sink.draws / points,
             number / sink.draws % points,
             number % sink.draws,
             {}};
      one.path = find(one);
    });
    std::ranges::for_each(found, std::cref(sink.take));
    done += std::ssize(found);
  }
}

}  // namespace

void stream_paths(SampleJob& job, Index samples, const PathSink& sink,
                  std::function<SweptBatch(Index first, Index count)> sweep) {
  // A batch keeps one byte for every 64 sites until its paths are out. Large batches take turns,
  // since they have enough tiles for every thread.
  constexpr double memory_budget = 64e6;
  const double fit = memory_budget / (job.sites * static_cast<double>(job.batch) / 64);
  job.ordered = samples;
  job.ordered_at_once = job.batch * static_cast<Index>(std::clamp<double>(fit, 1, threads()));
  job.compute_in_order = [&sink, sweep = std::move(sweep), size = job.batch,
                          points = std::ssize(job.columns)](Index first, Index count) {
    std::vector<SweptBatch> batches(static_cast<std::size_t>((count + size - 1) / size));
    Array values = make_array(points, count);
    in_parallel(0, std::ssize(batches), [&](Index k) {
      const Index end = std::min(count, (k + 1) * size);
      nth(batches, k) = sweep(first + k * size, end - k * size);
      xt::view(values, xt::all(), xt::range(k * size, end)) = nth(batches, k).values;
    });
    hand_over(sink, first, count, points, [&](const DrawnPath& one) {
      return nth(batches, (one.sample - first) / size).find(one);
    });
    return values;
  };
}

}  // namespace dlpp
