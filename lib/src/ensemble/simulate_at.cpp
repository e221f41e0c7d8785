#include <dlpp/ensemble/simulate_at.hpp>

#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "base/require.hpp"
#include "corridor/plan.hpp"
#include "corridor/sampling.hpp"
#include "discrete/walks.hpp"
#include "ensemble/path_stream.hpp"
#include "ensemble/sample_job.hpp"

namespace dlpp {
namespace {

/// L at the ends in one sample, with the grid and the geodesics that are asked for.
Array sweep_one(const LatticeModel& model, const std::vector<Site>& ends, sweep::Batch batch,
                const Extras& extras, Simulation& result) {
  const auto recurrence = model.passage(batch, model.mesh.last());
  auto swept = run(recurrence, {ends, extras.grid ? std::optional<Index>(1) : std::nullopt,
                                extras.geodesics > 0});
  if (extras.grid) result.grid = model.scaled(std::move(swept.grid), 1);
  for (Index p = 0; p < extras.geodesics; ++p)
    result.geodesics.begin()[p] = {swept.values(p, 0),
                                   swept.checkpoints.trace(recurrence, 0, ends.begin()[p])};
  return std::move(swept.values);
}

/// L at the ends of the corridors, and the first few geodesics, by sample and then by end.
Array sweep_corridors(const LatticeModel& model, const CorridorPlan& plan, double width,
                      sweep::Batch batch, std::span<Geodesic> geodesics = {}) {
  Array times = make_array(std::ssize(plan.corridors), batch.count);
  sweep_in_corridors(model, batch, plan.corridors, width,
                     [&](Index sample, Index p, Geodesic geodesic) {
                       times(p, sample - batch.first) = geodesic.passage_time;
                       const Index place = (sample - batch.first) * extent(times, 0) + p;
                       if (place < std::ssize(geodesics))
                         geodesics.begin()[place] = std::move(geodesic);
                     });
  return times;
}

SweptBatch sweep_for_paths(const LatticeModel& model, const std::vector<Site>& ends,
                           sweep::Batch batch) {
  const Site last = model.mesh.last();
  auto swept = run(model.passage(batch, last), {.sites = ends, .checkpoints = true});
  return {std::move(swept.values),
          [=, &model, &ends, checkpoints = std::move(swept.checkpoints)](const DrawnPath& one) {
            return checkpoints.trace(model.passage({batch.seed, one.sample}, last),
                                     one.sample - batch.first, ends.begin()[one.point],
                                     {model.mesh.medium.beta, {batch.seed, one.sample, one.draw}});
          }};
}

/// Corridors find every geodesic anyway.
SweptBatch sweep_for_paths(const LatticeModel& model, const CorridorPlan& plan, double width,
                           sweep::Batch batch) {
  const Index points = std::ssize(plan.corridors);
  std::vector<Geodesic> found(static_cast<std::size_t>(batch.count * points));
  Array times = sweep_corridors(model, plan, width, batch, found);
  return {std::move(times), [=, found = std::move(found)](const DrawnPath& one) {
            return found.begin()[(one.sample - batch.first) * points + one.point].path;
          }};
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
  const LatticeModel model(medium, options.n, points);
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
  result.geodesics.resize(static_cast<std::size_t>(extras.geodesics));

  if (!plan.corridors.empty()) {
    job.sites *= plan.share;
    job.compute = [&](Index first, Index count) -> Array {
      return sweep_corridors(model, plan, width, {options.seed, first, count}) / n;
    };
  }
  stream_paths(job, std::min(sink.samples, options.samples), sink, [&](Index first, Index count) {
    const sweep::Batch batch{options.seed, first, count};
    SweptBatch swept = plan.corridors.empty() ? sweep_for_paths(model, ends, batch)
                                              : sweep_for_paths(model, plan, width, batch);
    swept.values /= n;
    return swept;
  });
  // This comes before the ensemble, because it may be refused for its size.
  if (extras.grid || extras.geodesics > 0) {
    const sweep::Batch one{options.seed, extras.sample};
    const Array times =
        extras.grid
            ? sweep_one({medium, options.n, {medium.box.corner()}}, ends, one, extras, result)
        : plan.corridors.empty() ? sweep_one(model, ends, one, extras, result)
                                 : sweep_corridors(model, plan, width, one, result.geodesics);
    if (extras.sample == 0) supply_first(job, times / n);
  }
  result.samples = collect(job, options);
  return result;
}

}  // namespace dlpp
