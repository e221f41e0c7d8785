#include <dlpp/ensemble/simulate_at.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include <dlpp/base/execution.hpp>

#include "base/nth.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "corridor/corridor.hpp"
#include "discrete/walks.hpp"
#include "ensemble/sample_job.hpp"

namespace dlpp {
namespace {

/// A batch that has been swept: its values as SampleJob::compute gives them, and a way to its
/// paths.
struct SweptBatch {
  Array values;
  std::function<Path(const DrawnPath& which)> find;
};

/// Sweeps every site. If there is a `grid`, it gets L/n at all of them.
SweptBatch sweep_everything(const LatticeModel& model, const std::vector<Site>& ends,
                            sweep::Batch batch, Grid* grid = nullptr) {
  const Site last = model.mesh.last();
  auto swept = run(model.passage(batch, last),
                   {ends, grid != nullptr ? std::optional<Index>(1) : std::nullopt, true});
  if (grid != nullptr) *grid = model.scaled(std::move(swept.grid), 1);
  return {std::move(swept.values),
          [=, &model, &ends, checkpoints = std::move(swept.checkpoints)](const DrawnPath& one) {
            return checkpoints.trace(model.passage({batch.seed, one.sample}, last),
                                     one.sample - batch.first, nth(ends, one.point),
                                     {model.mesh.medium.beta, {batch.seed, one.sample, one.draw}});
          }};
}

/// The Repeats of all batches. A sample may be in two batches, one for its value and one for a
/// path.
struct AllRepeats {
  std::mutex mutex;
  std::set<Index> wider;
  std::set<Index> in_full;

  void add(const Repeats& repeats) {
    const std::scoped_lock lock(mutex);
    wider.insert(repeats.wider.begin(), repeats.wider.end());
    in_full.insert(repeats.in_full.begin(), repeats.in_full.end());
  }
};

/// Corridors find every geodesic in any case, to check it.
SweptBatch sweep_corridors(const LatticeModel& model, const CorridorPlan& plan, double width,
                           sweep::Batch batch, bool keeps_paths, AllRepeats& repeats) {
  const Index points = std::ssize(plan.corridors);
  const auto place = [=](Index sample, Index p) { return (sample - batch.first) * points + p; };
  Array times = make_array(points, batch.count);
  std::vector<Path> paths(times.size());
  const auto take = [&](Index sample, Index p, Geodesic geodesic) {
    times(p, sample - batch.first) = geodesic.passage_time;
    if (keeps_paths) nth(paths, place(sample, p)) = std::move(geodesic.path);
  };
  repeats.add(sweep_in_corridors(model, batch, plan.corridors, width, take));
  return {std::move(times), [place, paths = std::move(paths)](const DrawnPath& one) {
            return nth(paths, place(one.sample, one.point));
          }};
}

/// Finds the paths of some samples, a few for each thread at a time, and hands them over in order.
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

/// Makes a job hand the paths of its first samples to the sink, which must outlive it.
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

/// Spares a job its sample 0.
void supply_first(SampleJob& job, const Array& first) {
  job.compute = [first, compute = job.compute](Index from, Index count) {
    if (from > 0) return compute(from, count);
    Array values = make_array(extent(first, 0), count);
    xt::col(values, 0) = xt::col(first, 0);
    if (count > 1) xt::view(values, xt::all(), xt::range(1, count)) = compute(1, count - 1);
    return values;
  };
}

}  // namespace

Simulation simulate_at(const Medium& medium, const std::vector<Point>& points,
                       const EnsembleOptions& options, const Extras& extras) {
  return simulate_at(medium, points, options, extras, {.take = nullptr, .samples = 0});
}

Simulation simulate_at(const Medium& medium, const std::vector<Point>& points,
                       const EnsembleOptions& options, const Extras& extras, const PathSink& sink) {
  require_valid_draws(sink.draws);
  require(sink.samples == 0 || (sink.samples > 0 && sink.take),
          "paths are asked for from {} samples, {}", sink.samples,
          sink.take ? "which is negative" : "but there is no function to take them");
  const double width = extras.corridor_width;
  require(width > 0 && std::isfinite(width),
          "the width of a corridor must be positive and finite, not {}", width);
  require(!extras.corridor || width >= 1 || options.store.empty(),
          "a corridor of width {} misses geodesics, so its samples cannot go into a store", width);
  require(extras.geodesics >= 0 && extras.geodesics <= std::ssize(points),
          "geodesics are asked for to {} points, of {}", extras.geodesics, points.size());
  if (extras.geodesics > 0) require_zero_temperature(medium.beta);
  const LatticeModel model(medium, options.n, points, options.from);
  const auto ends = model.lattice.sites(points);
  const auto n = static_cast<double>(options.n);

  SampleJob job = job_at(medium, model, points, options);

  CorridorPlan plan;
  if (extras.corridor && extras.grid && extras.sample == 0 && options.samples == 1) {
    plan.why_everything = "the grid needs every site of the only sample";
  } else if (extras.corridor) {
    plan =
        plan_corridors(medium, model, ends, std::max<Index>(1, options.samples), job.batch, width);
  }
  Simulation result;
  result.share = plan.share;
  result.why_everything = plan.why_everything;

  AllRepeats repeats;
  if (!plan.corridors.empty()) {
    job.sites *= plan.share;
    job.compute = [&](Index first, Index count) -> Array {
      return sweep_corridors(model, plan, width, {options.seed, first, count}, false, repeats)
                 .values /
             n;
    };
  }
  const auto sweep_for_paths = [&](sweep::Batch batch) {
    return plan.corridors.empty() ? sweep_everything(model, ends, batch)
                                  : sweep_corridors(model, plan, width, batch, true, repeats);
  };
  stream_paths(job, std::min(sink.samples, options.samples), sink, [&](Index first, Index count) {
    SweptBatch swept = sweep_for_paths({options.seed, first, count});
    swept.values /= n;
    return swept;
  });
  // This comes before the ensemble, because it may be refused for its size.
  if (extras.grid || extras.geodesics > 0) {
    const sweep::Batch one{options.seed, extras.sample};
    std::optional<LatticeModel> whole;  // the grid reaches beyond the points
    if (extras.grid)
      whole.emplace(medium, options.n, std::vector{medium.box.corner()}, options.from);
    const SweptBatch swept =
        whole ? sweep_everything(*whole, ends, one, &result.grid) : sweep_for_paths(one);
    for (Index p = 0; p < extras.geodesics; ++p)
      result.geodesics.push_back({swept.values(p, 0), swept.find({extras.sample, p, 0, {}})});
    if (extras.sample == 0) supply_first(job, swept.values / n);
  }
  result.samples = collect(job, options);
  result.swept_again = std::ssize(repeats.wider);
  result.swept_in_full = std::ssize(repeats.in_full);
  return result;
}

}  // namespace dlpp
