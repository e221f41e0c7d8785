#include <dlpp/ensemble/ensemble.hpp>

#include <algorithm>

#include "ensemble/sample_job.hpp"

namespace dlpp {

SampleJob job_at(const Medium& medium, const LatticeModel& model, const std::vector<Point>& points,
                 const EnsembleOptions& options) {
  const Site last{model.mesh.last().i - model.first.i, model.mesh.last().j - model.first.j};
  SampleJob job = job_for(medium, model, options);
  for (const Point point : points) job.columns.push_back("L/n at " + to_string(point));

  // A batch fills the lanes of a small lattice, and shares the evaluation of the medium. A large
  // uniform lattice needs neither, and its samples reach the store sooner one by one.
  // A formula for the law works on one sample at a time.
  constexpr Index memory_budget = 48'000'000;
  const Index bytes_per_sample = (last.i + last.j + 2) * Index{sizeof(double)};
  const Index fit = std::max<Index>(1, memory_budget / bytes_per_sample);
  const bool is_constant = medium.mean.constant() && sigma_basis(medium).constant();
  const bool one_by_one = medium.weight || (is_constant && std::min(last.i, last.j) > 4000);
  job.batch = one_by_one ? 1 : std::min<Index>(is_constant ? 16 : 32, fit);
  job.most_at_once = fit / job.batch;

  job.compute = [&model, options, sites = model.lattice.sites(points)](Index first,
                                                                       Index count) -> Array {
    const auto recurrence = model.passage({options.seed, first, count}, model.mesh.last());
    return values_at(recurrence, sites) / static_cast<double>(options.n);
  };
  return job;
}

Array ensemble(const Medium& medium, const std::vector<Point>& points,
               const EnsembleOptions& options) {
  const LatticeModel model(medium, options.n, points, options.from);
  return collect(job_at(medium, model, points, options), options);
}

}  // namespace dlpp
