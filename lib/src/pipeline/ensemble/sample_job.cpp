// The work goes in rounds. In each, every rank computes the next few samples, the ranks exchange
// them, and rank 0 appends them to the store. So a store always holds samples 0 to k - 1 for some
// k, whatever the number of ranks that wrote it.
#include "ensemble/sample_job.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <ranges>
#include <set>
#include <span>
#include <utility>

#include <dlpp/base/cluster.hpp>
#include <dlpp/base/execution.hpp>
#include <dlpp/base/progress.hpp>

#include "base/exchange.hpp"
#include "base/files.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "ensemble/store.hpp"
#include "sweep/randomness.hpp"

namespace dlpp {
namespace {

/// A callable has no text to compare, so a store knows it by its value at every site.
std::string fingerprint(const sweep::Mesh& mesh, Site start) {
  const Site last = mesh.last();
  sweep::MeanReader reader(mesh,
                           {0, 0, start.i, last.i + 1, start.i + start.j, last.i + last.j + 1});
  std::vector<std::uint32_t> checksums;
  for (Index sum = start.i + start.j; sum <= last.i + last.j; ++sum) {
    const Index first = std::max(start.i, sum - last.j);
    const Index count = std::min(last.i, sum - start.j) - first + 1;
    const sweep::Means means = reader.read({sum, first, count});
    for (const double* run : {means.bulk, means.source}) {
      checksums.push_back(checksum(bytes_of(run, static_cast<std::size_t>(count))));
    }
    if (mesh.medium.sigma)
      checksums.push_back(checksum(bytes_of(means.basis, static_cast<std::size_t>(count))));
  }
  return fmt::format("{}{:08x}", before_checksum,
                     checksum(bytes_of(checksums.data(), checksums.size())));
}

/// The samples that a rank takes in a round: a fraction of a second's work, or else one batch for
/// each thread.
Index round_share(const SampleJob& job) {
  constexpr double sites_per_thread = 2e8;
  constexpr double most_batches = 4096;
  const double batches = sites_per_thread / (job.sites * static_cast<double>(job.batch));
  return job.batch * std::min<Index>(threads(), job.most_at_once) *
         static_cast<Index>(std::clamp(batches, 1.0, most_batches));
}

void put_rows(const Array& values, Index first, Array& samples) {
  for (Index k = 0; k < extent(values, 1); ++k) {
    for (Index c = 0; c < extent(samples, 1); ++c) samples(first + k, c) = values(c, k);
  }
}

void compute_rows(const SampleJob& job, Index begin, Index end, Array& samples) {
  const Index batches = (std::max<Index>(0, end - begin) + job.batch - 1) / job.batch;
  in_parallel(0, batches, [&](Index batch) {
    const Index first = begin + batch * job.batch;
    put_rows(job.compute(first, std::min(job.batch, end - first)), first, samples);
  });
}

/// Computes some of the stored samples again: the extremes of a few columns, where a rare event
/// shows, and as many of the first as take a moment.
void require_same_function(const SampleJob& job, const Array& samples, Index stored,
                           const std::filesystem::path& store) {
  std::set<Index> rows;
  for (Index row = 0; row < std::min(stored, static_cast<Index>(std::min(1e8 / job.sites, 32.0)));
       ++row)
    rows.insert(row);
  for (Index c = 0; c < std::min<Index>(extent(samples, 1), 4); ++c) {
    const auto [least, most] = std::ranges::minmax(std::views::iota(Index{0}, stored), {},
                                                   [&](Index row) { return samples(row, c); });
    rows.insert({least, most});
  }
  for (const Index row : rows) {
    const Array again = job.compute(row, 1);
    require(
        bytes_of(again.data(), again.size()) == bytes_of(&samples(row, 0), again.size()),
        "the store '{}' belongs to another run: this {} gives other values for its sample {}. {}",
        store.string(), job.is_unnamed ? "observable" : "medium", row,
        job.is_unnamed ? if_code_is_unchanged
                       : "Its store.json does not say which value n had in its formulas");
  }
}

/// Reads a store into the first rows, mends it, and returns the number of those rows.
Index read_store(Store& store, const SampleJob& job, const std::filesystem::path& folder,
                 Array& samples) {
  const Index done = store.read(samples.storage());
  std::vector<double> mended;
  for (const Index sample : store.damaged()) {
    const Array values = job.compute(sample, 1);
    mended.insert(mended.end(), values.begin(), values.end());
    if (sample < done) std::ranges::copy(values.storage(), &samples(sample, 0));
  }
  if (done > 0 && (job.is_unnamed || store.is_ambiguous()))
    require_same_function(job, samples, done, folder);
  store.mend(mended);
  return done;
}

/// Samples of different runs must not be mixed.
void require_same_job_as_rank_zero(const SampleJob& job, const EnsembleOptions& options) {
  const Index own = checksum(fmt::format("{} {} {} {} {}", job.model, job.columns, options.n,
                                         options.seed, options.samples));
  require(own == from_rank_zero(own),
          "the ranks of this MPI job were given different ensembles; to run independent tasks, "
          "start them without MPI, as srun --mpi=none does");
}

/// The samples of a job so far. Every rank has the first `done` rows, and rank 0 has the store.
struct Collected {
  Array samples;
  Index done = 0;
  std::optional<Store> store{};

  std::span<double> rows(Index begin, Index end) {
    const Index width = extent(samples, 1);
    return {samples.data() + begin * width, samples.data() + end * width};
  }

  /// Counts the rows before `end` as done, and stores those that are new.
  void finish_up_to(Index end) {
    if (end <= done) return;
    if (store) store->append(rows(done, end));
    done = end;
  }
};

/// Rank 0 opens the store, if there is one, and gives its samples to the other ranks.
void resume(const SampleJob& job, const EnsembleOptions& options, Collected& collected) {
  Index stored = 0;
  if (!options.store.empty() && Cluster::rank() == 0) {
    const StoreIdentity identity{job.model, job.former_model, options.n, options.seed, job.columns};
    Store& store = collected.store.emplace(options.store, identity);
    stored = read_store(store, job, options.store, collected.samples);
  }
  collected.done = from_rank_zero(stored);
  broadcast(collected.rows(0, collected.done), 0);
}

/// The sites that rank 0 has yet to sweep, which is what the progress bar counts.
double sites_left(const SampleJob& job, const Collected& collected) {
  const Index shared = extent(collected.samples, 0) - std::max(collected.done, job.ordered);
  return job.sites * (static_cast<double>(job.ordered) +
                      static_cast<double>(shared) / static_cast<double>(Cluster::ranks()));
}

/// Rank 0 computes the samples whose paths are wanted, `most` in each round.
void compute_ordered(const SampleJob& job, Index most, Collected& collected) {
  for (Index begin = 0; begin < job.ordered; begin += most) {
    const Index end = std::min(begin + most, job.ordered);
    for (Index first = begin; first < end && Cluster::rank() == 0; first += job.ordered_at_once) {
      const Index count = std::min(job.ordered_at_once, end - first);
      put_rows(job.compute_in_order(first, count), first, collected.samples);
    }
    broadcast(collected.rows(begin, end), 0);
    collected.finish_up_to(end);
  }
}

/// The ranks share the samples that are left, and each takes up to `most` in each round.
void compute_shared(const SampleJob& job, Index most, Collected& collected) {
  const Index total = extent(collected.samples, 0);
  const Index ranks = Cluster::ranks();
  while (collected.done < total) {
    const Index share = std::min(most, (total - collected.done + ranks - 1) / ranks);
    const auto start_of = [&](Index rank) {
      return std::min(total, collected.done + rank * share);
    };
    compute_rows(job, start_of(Cluster::rank()), start_of(Cluster::rank() + 1), collected.samples);
    for (int rank = 0; rank < ranks; ++rank)
      broadcast(collected.rows(start_of(rank), start_of(rank + 1)), rank);
    collected.finish_up_to(start_of(ranks));
  }
}

}  // namespace

SampleJob job_for(const Medium& medium, const LatticeModel& model, const EnsembleOptions& options) {
  const auto [i, j] = model.first;
  SampleJob job;
  if (!options.store.empty() || Cluster::ranks() > 1) {
    std::string values = model.first == Site{} ? "" : fmt::format("; from the site {},{}", i, j);
    if (!options.store.empty() && !is_described(medium))
      values += fingerprint(model.mesh, model.first);
    job.model = describe(is_described(model.mesh.medium) ? model.mesh.medium : medium) + values;
    job.former_model = former_text(describe(medium)) + values;
  }
  job.sites = model.sites();
  return job;
}

Array collect(const SampleJob& job, const EnsembleOptions& options) {
  const Index total = options.samples;
  require(total >= 1 && total <= sweep::max_samples,
          "the number of samples must be from 1 to {}, not {}", sweep::max_samples, total);
  if (Cluster::ranks() > 1) require_same_job_as_rank_zero(job, options);

  Collected collected{make_array(total, std::ssize(job.columns))};
  resume(job, options, collected);
  const Index most = from_rank_zero(round_share(job));
  const Task task("samples", sites_left(job, collected));
  compute_ordered(job, most, collected);
  compute_shared(job, most, collected);
  return std::move(collected.samples);
}

}  // namespace dlpp
