#include <dlpp/discrete/ensemble.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "discrete/sample_job.hpp"
#include "discrete/sampling.hpp"

namespace dlpp {
namespace {

/// A callable has no text to compare, so a store knows it by its value at every site.
std::string fingerprint(const sweep::Mesh& mesh, Site last) {
  sweep::MeanReader reader(mesh, {0, 0, 0, last.i + 1, 0, last.i + last.j + 1});
  std::vector<std::uint32_t> checksums;
  for (Index sum = 0; sum <= last.i + last.j; ++sum) {
    const Index first = std::max<Index>(0, sum - last.j);
    const Index count = std::min(last.i, sum) - first + 1;
    const sweep::Means means = reader.read({sum, first, count});
    for (const double* run : {means.bulk, means.source}) {
      checksums.push_back(checksum(bytes_of(run, static_cast<std::size_t>(count))));
    }
  }
  return fmt::format("; values {:08x}", checksum(bytes_of(checksums.data(), checksums.size())));
}

}  // namespace

Array ensemble(const Medium& medium, const std::vector<Point>& points,
               const EnsembleOptions& options) {
  const Lattice lattice(options.n, medium.box);
  const auto sites = lattice.sites(points);
  const Site last = sweep::bounding_corner(sites);
  const sweep::Mesh mesh(medium, lattice, last);

  SampleJob job;
  job.model = describe(medium);
  if (!options.store.empty() && !is_described(medium)) job.model += fingerprint(mesh, last);
  for (const Point point : points) job.columns.push_back("L/n at " + to_string(point));
  job.sites = static_cast<double>((last.i + 1) * (last.j + 1));

  // A batch fills the lanes of a small lattice, and shares the evaluation of the medium. A large
  // uniform lattice needs neither, and its samples reach the store sooner one by one.
  constexpr Index memory_budget = 48'000'000;
  const Index bytes_per_sample = (last.i + last.j + 2) * Index{sizeof(double)};
  const Index fit = std::max<Index>(1, memory_budget / bytes_per_sample);
  const bool one_by_one = medium.mean.constant() && std::min(last.i, last.j) > 4000;
  job.batch = one_by_one ? 1 : std::min<Index>(medium.mean.constant() ? 16 : 32, fit);
  job.most_at_once = fit / job.batch;

  job.compute = [&](Index first, Index count) -> Array {
    const auto recurrence = sampled_passage(mesh, {options.seed, first, count});
    return values_at(recurrence, sites) / static_cast<double>(options.n);
  };
  return collect(job, options);
}

}  // namespace dlpp
