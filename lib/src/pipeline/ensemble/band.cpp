#include <dlpp/ensemble/band.hpp>

#include <algorithm>
#include <utility>

#include <dlpp/base/progress.hpp>

#include "base/require.hpp"
#include "discrete/passage_kernel.hpp"
#include "ensemble/sample_job.hpp"
#include "sweep/randomness.hpp"

namespace dlpp {
namespace {

/// The sites of an anti-diagonal with |i - j| ≤ w.
sweep::Diagonal across(Index w, Index sum) {
  const Index first = std::max<Index>(0, (sum - w + 1) / 2);
  return {sum, first, std::min(sum, (sum + w) / 2) - first + 1};
}

/// L on the latest anti-diagonal of a band, for a batch of samples, with a site of zeros at each
/// end.
class Band {
 public:
  Band(Index half_width, Index depth)
      : w_(half_width), depth_(depth), values_((w_ + 3) * depth), next_(values_) {}

  /// The means and units are those of `wide`, which covers the next anti-diagonal of the band.
  void advance(const sweep::Diagonal& wide, const double* means, const double* units) {
    const sweep::Diagonal diagonal = across(w_, wide.sum);
    const double* west = &values_[(diagonal.first - first_) * depth_];
    const Index count = diagonal.count * depth_;
    const Index skip = diagonal.first - wide.first;
    passage_step({west, west + depth_, &next_[depth_], count},
                 {means + skip, units + skip * depth_, depth_});
    std::fill_n(&next_[depth_ + count], depth_, 0.0);
    std::swap(values_, next_);
    first_ = diagonal.first;
  }

  double at(Index column, Index sample) const {
    return values_[(column - first_ + 1) * depth_ + sample];
  }

 private:
  Index w_;
  Index depth_;
  Index first_ = 0;
  Buffer<> values_;
  Buffer<> next_;
};

Array batch_rates(const SlowBondBands& bands, Index steps, sweep::Batch batch) {
  const Index widest = std::ranges::max(bands.half_widths);
  const Index depth = batch.count;
  std::vector<Band> states;
  states.reserve(bands.half_widths.size());
  for (const Index w : bands.half_widths) states.emplace_back(w, depth);
  sweep::UnitReader units(batch, widest + 1);
  Buffer<> means(widest + 1, 1);

  Index sum = 0;
  const auto passage_time_at = [&](Index column) {
    for (; sum <= 2 * column; ++sum) {
      const sweep::Diagonal wide = across(widest, sum);
      double& middle = means[sum / 2 - wide.first];
      if (sum % 2 == 0) middle = 1 / bands.rate;
      const double* const drawn = units.read(wide);
      for (Band& state : states) state.advance(wide, means.data(), drawn);
      middle = 1;
    }
    Array times = make_array(std::ssize(states), depth);
    for (std::size_t band = 0; band < states.size(); ++band) {
      for (Index k = 0; k < depth; ++k) times(band, k) = states[band].at(column, k);
    }
    return times;
  };
  const Array before = passage_time_at(bands.burn_in);
  return (passage_time_at(bands.burn_in + steps) - before) / static_cast<double>(steps);
}

}  // namespace

Array growth_rates(const SlowBondBands& bands, const EnsembleOptions& options) {
  constexpr Index longest = 1'000'000'000;
  require(bands.rate >= 1 / max_mean && bands.rate <= max_mean,
          "the rate of the bond must be positive and finite, not {}", bands.rate);
  require(!bands.half_widths.empty(), "the list of half-widths is empty");
  require(bands.burn_in >= 0 && bands.burn_in <= longest,
          "the burn-in must be from 0 to {}, not {}", longest, bands.burn_in);
  require(options.n >= 1 && options.n <= longest, "n must be from 1 to {}, not {}", longest,
          options.n);

  SampleJob job;
  job.model = job.former_model =
      fmt::format("slow bond of rate {}; burn-in {}", bands.rate, bands.burn_in);
  for (const Index w : bands.half_widths) {
    require(w >= 1 && w <= 100'000, "a half-width must be from 1 to 100000, not {}", w);
    job.columns.push_back(fmt::format("growth rate with half-width {}", w));
  }
  const Index widest = std::ranges::max(bands.half_widths);
  job.sites = static_cast<double>((bands.burn_in + options.n) * (2 * widest + 1));
  job.batch = widest <= 128 ? max_lanes : 1;  // a narrow band needs several samples to fill a run
  job.compute = [&](Index first, Index count) {
    Array rates = batch_rates(bands, options.n, {options.seed, first, count});
    Task::advance(job.sites * static_cast<double>(count));
    return rates;
  };
  return collect(job, options);
}

}  // namespace dlpp
