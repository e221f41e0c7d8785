#include <dlpp/discrete/tasep.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <random>
#include <utility>

#include <dlpp/model/lattice.hpp>

#include "base/nth.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

/// When a particle jumps, given its site and the time at which the next site became empty.
using Clock = std::function<double(Index particle, Index site, double now)>;

Particles run_until(double time, const Clock& clock) {
  require(time >= 0 && std::isfinite(time), "the time must be finite and not negative: {}", time);
  using Event = std::pair<double, Index>;  // a time and a particle
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
  std::vector<Index> sites{0};
  const auto site = [&](Index particle) -> Index& { return nth(sites, particle); };
  const auto release = [&](Index particle, double now) {
    events.emplace(clock(particle, site(particle), now), particle);
  };

  for (release(0, 0); events.top().first <= time;) {
    const auto [now, particle] = events.top();
    events.pop();
    const Index left = site(particle)++;
    if (particle + 1 == std::ssize(sites)) sites.push_back(-particle - 1);
    if (particle == 0 || site(particle - 1) > left + 2) release(particle, now);
    if (site(particle + 1) == left - 1) release(particle + 1, now);
  }
  return {std::move(sites)};
}

/// The particles to the right of a site.
Index count_beyond(const std::vector<Index>& sites, Index site) {
  const Index listed = std::ranges::lower_bound(sites, site, std::greater{}) - sites.begin();
  return std::max(listed, -site);
}

}  // namespace

bool Particles::occupied(Index site) const {
  return count_beyond(sites, site - 1) > count_beyond(sites, site);
}

Index Particles::jumps_from(Index site) const {
  return count_beyond(sites, site) - std::max<Index>(0, -site);
}

Index Particles::height(Index site) const {
  Index h = 2 * jumps_from(0);
  for (Index i = 1; i <= site; ++i) h += occupied(i) ? -1 : 1;
  for (Index i = site + 1; i <= 0; ++i) h -= occupied(i) ? -1 : 1;
  return h;
}

double Particles::density(double a, double b, Index n) const {
  const auto from = static_cast<Index>(std::round(a * static_cast<double>(n)));
  const auto to = static_cast<Index>(std::round(b * static_cast<double>(n)));
  require(from < to, "the interval ({}, {}] holds no site when n = {}", a, b, n);
  return static_cast<double>(count_beyond(sites, from) - count_beyond(sites, to)) /
         static_cast<double>(to - from);
}

Particles tasep(const Array& weights, double time) {
  return run_until(time, [&](Index particle, Index site, double now) {
    const Index jump = site + particle;
    require(jump < extent(weights, 0) && particle < extent(weights, 1),
            "the {} x {} weights run out at time {}, before {}", extent(weights, 0),
            extent(weights, 1), now, time);
    const double wait = weights(jump, particle);
    require(wait >= 0, "the waiting time at [{}, {}] is {}", jump, particle, wait);
    return now + wait;
  });
}

Particles tasep(const Field& rate, double time, const TasepOptions& options) {
  require(options.n >= 1 && options.n <= max_side, "n must be from 1 to {}, not {}", max_side,
          options.n);
  require(options.max_rate > 0 && std::isfinite(options.max_rate),
          "the bound on the rate must be positive and finite, not {}", options.max_rate);
  std::seed_seq seeds{options.seed, options.seed >> 32U,
                      static_cast<std::uint64_t>(options.sample)};
  std::mt19937_64 engine(seeds);
  // The distributions of <random> differ between standard libraries; its engines do not.
  const auto uniform = [&] { return (static_cast<double>(engine() >> 12U) + 0.5) * 0x1p-52; };
  const auto n = static_cast<double>(options.n);

  // A clock rings at the highest rate, and each ring counts with probability c/max_rate.
  return run_until(time, [&](Index, Index site, double now) {
    while ((now -= std::log(uniform()) / (options.max_rate * n)) <= time) {
      const double s = static_cast<double>(site) / n;
      const double c = rate({s, now});
      require(c >= 0 && c <= options.max_rate, "the rate is {} at s = {}, t = {}, outside [0, {}]",
              c, s, now, options.max_rate);
      if (uniform() * options.max_rate < c) break;
    }
    return now;
  });
}

}  // namespace dlpp
