// We try a few new positions for each vertex, and dynamic programming picks the best chain of them.
// That moves all vertices at once and needs no derivative. The same energies give Newton's step,
// which only proposes further positions, and so is safe at a kink.
//
// Invariant: the present position is always a candidate, so the energy never falls.
#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

#include "ascent/ascent.hpp"

namespace dlpp::variational {
namespace {

/// The energy between vertex k and the next, if they move to these two places.
using LinkEnergy = std::function<double(std::size_t k, Point from, Point to)>;

/// The energies of all segments between the candidates of consecutive vertices.
class Links {
 public:
  Links(const LinkEnergy& energy, const std::vector<Candidates>& candidates)
      : candidates_(&candidates) {
    for (std::size_t k = 0; k + 1 < candidates.size(); ++k) {
      starts_.push_back(energies_.size());
      for (const Point from : candidates[k]) {
        for (const Point to : candidates[k + 1]) energies_.push_back(energy(k, from, to));
      }
    }
  }

  /// From candidate a of vertex k to candidate b of the next.
  double operator()(std::size_t k, std::size_t a, std::size_t b) const {
    return energies_[starts_[k] + a * (*candidates_)[k + 1].size() + b];
  }

  /// Puts the curve on the best chain, and returns its gain over the chain of first points.
  double choose(Curve& curve) const {
    const auto& candidates = *candidates_;
    std::vector<boost::container::small_vector<std::pair<double, std::size_t>, 8>> best(
        candidates.size());
    best[0] = {{0, 0}};
    for (std::size_t k = 0; k + 1 < candidates.size(); ++k) {
      const double present = (*this)(k, 0, 0);
      for (std::size_t b = 0; b < candidates[k + 1].size(); ++b) {
        auto& [gain, parent] = best[k + 1].emplace_back(-HUGE_VAL, 0);
        for (std::size_t a = 0; a < candidates[k].size(); ++a) {
          const double offer = best[k][a].first + ((*this)(k, a, b) - present);
          if (offer <= gain + 1e-15 * present) continue;  // rounding is no reason to move
          gain = offer;
          parent = a;
        }
      }
    }
    for (std::size_t k = candidates.size(), at = 0; k-- > 0; at = best[k][at].second)
      curve[k] = candidates[k][at];
    return best.back()[0].first;
  }

 private:
  const std::vector<Candidates>* candidates_;
  std::vector<std::size_t> starts_;
  std::vector<double> energies_;
};

/// The vertex; then its two steps along its track, which is the interface that it lies on, or else
/// across the curve; then the rest.
Candidates candidates_around(SearchSpace& space, Point vertex, double r) {
  Candidates places{vertex, space.aside(vertex, -r), space.aside(vertex, r)};
  Candidates along = space.on_interfaces(vertex, r);
  if (along.empty()) along = space.contour(vertex, r);
  places.insert(places.end(), along.begin(), along.end());
  double least = 0.05 * r;
  std::pair<std::size_t, std::size_t> track{1, 2};
  for (std::size_t a = 3; a < places.size(); ++a) {
    for (std::size_t b = a + 1; b < places.size(); ++b) {
      const double off = space.distance(
          {(places[a].x + places[b].x) / 2, (places[a].y + places[b].y) / 2}, vertex);
      if (off >= least) continue;
      least = off;
      track = {a, b};
    }
  }
  std::swap(places[1], places[track.first]);
  std::swap(places[2], places[track.second]);
  return places;
}

/// The two ends of a flat segment, as through an empty region, can only move together. So this adds
/// to the candidates of one the places on its track that keep level with the steps of the other.
void keep_level(const SearchSpace& space, const Candidates& other, double r, Candidates& own) {
  for (const Axis axis : {0U, 1U}) {
    const auto height = [=](Point point) { return coordinate(point, axis); };
    Point level = own[0];
    coordinate(level, axis) = height(other[0]);
    if (space.distance(own[0], level) > r || space.distance(own[0], other[0]) < 30 * r) continue;
    for (const auto& [mine, theirs] : {std::pair{1U, 1U}, {1U, 2U}, {2U, 1U}, {2U, 2U}}) {
      const double share =
          (height(other[theirs]) - height(other[0])) / (height(own[mine]) - height(own[0]));
      if (!(share > 0 && share < 0.999)) continue;
      Point place = towards(own[0], own[mine], share);
      coordinate(place, axis) = height(other[theirs]) + (height(own[0]) - height(other[0]));
      own.push_back(space.inside(place));
    }
  }
}

/// Newton's step along each track, in units of r. The Hessian is tridiagonal. A vertex at which the
/// energy is not concave, or whose steps are not monotone, is held still.
std::vector<double> newton_steps(const Links& link, std::size_t count) {
  std::vector<double> steps(count);
  std::vector<double> ratios(count);
  const auto mixed = [&](std::size_t k) {
    const double sum = k == 0 || k + 2 == count
                           ? 0
                           : link(k, 1, 1) + link(k, 2, 2) - link(k, 1, 2) - link(k, 2, 1);
    return std::isfinite(sum) ? sum / 4 : 0;
  };
  for (std::size_t k = 1; k + 1 < count; ++k) {
    const auto at = [&](std::size_t a) { return link(k - 1, 0, a) + link(k, a, 0); };
    const double pivot = at(1) + at(2) - 2 * at(0) - mixed(k - 1) * ratios[k - 1];
    if (!std::isfinite(pivot) || pivot >= -1e-14 * at(0)) continue;
    ratios[k] = mixed(k) / pivot;
    steps[k] = ((at(1) - at(2)) / 2 - mixed(k - 1) * steps[k - 1]) / pivot;
  }
  for (std::size_t k = count - 2; k > 0; --k) steps[k] -= ratios[k] * steps[k + 1];
  return steps;
}

/// Adds the point that lies `step` times r along the track of a vertex.
void propose(SearchSpace& space, const Candidates& places, double step, double r,
             Candidates& proposals) {
  const double length = std::min(std::abs(step), polish_tuning.longest_step / r);
  const Point vertex = places[0];
  const Point aim = towards(vertex, places[step < 0 ? 1 : 2], length);
  const Candidates there = candidates_around(space, vertex, length * r);
  proposals.push_back(
      *std::ranges::min_element(there, {}, [&](Point p) { return space.distance(p, aim); }));
}

double step_once(SearchSpace& space, const LinkEnergy& energy, Curve& curve, double r) {
  const std::size_t count = curve.size();
  std::vector<Candidates> candidates(count);
  for (std::size_t k = 0; k < count; ++k)
    candidates[k] =
        k == 0 || k + 1 == count ? Candidates{curve[k]} : candidates_around(space, curve[k], r);
  for (std::size_t k = 1; k + 2 < count; ++k) {
    keep_level(space, candidates[k], r, candidates[k + 1]);
    keep_level(space, candidates[k + 1], r, candidates[k]);
  }
  const Links links(energy, candidates);
  const double gain = links.choose(curve);
  if (r < 1e-8) return gain;  // second differences would be all rounding

  const auto steps = newton_steps(links, count);
  std::vector<Candidates> proposals(count);
  for (std::size_t k = 0; k < count; ++k) {
    proposals[k] = {curve[k]};
    if (steps[k] == 0) continue;
    for (const double share : polish_tuning.newton_shares)
      propose(space, candidates[k], share * steps[k], r, proposals[k]);
  }
  return gain + Links(energy, proposals).choose(curve);
}

/// The two ends of a curve, and the vertices between them at which it comes closest to running
/// along an axis: it must be much steeper both before and after.
std::vector<std::size_t> flattest_vertices(const Curve& curve) {
  const Segment frame{curve.front(), curve.back()};
  std::vector<std::size_t> found{0, curve.size() - 1};
  for (const Axis axis : {0U, 1U}) {
    double peak = 0;
    double valley = 0;
    std::size_t flattest = 0;
    for (std::size_t k = 0; k + 1 < curve.size(); ++k) {
      const Segment step{curve[k], curve[k + 1]};
      const double slope = std::fmin(extent(step, axis) / extent(frame, axis) /
                                         (extent(step, 1 - axis) / extent(frame, 1 - axis)),
                                     1);
      const bool is_past = std::min(peak, slope) > polish_tuning.flat_contrast * valley;
      if (is_past) found.push_back(flattest);
      if (is_past || slope > peak) peak = valley = slope;
      if (slope < valley) std::tie(valley, flattest) = std::pair(slope, k);
    }
  }
  std::ranges::sort(found);
  return found;
}

/// A part of a curve, stretched along each axis so that it has new ends.
Curve stretched(std::span<const Point> part, const Segment& ends) {
  const Segment old{part.front(), part.back()};
  Curve result(part.begin(), part.end());
  for (const Axis axis : {0U, 1U}) {
    const auto height = [=](Point point) { return coordinate(point, axis); };
    if (height(ends.from) == height(old.from) && height(ends.to) == height(old.to)) continue;
    for (Point& point : result) {
      const double rise = height(point) - height(old.from);
      coordinate(point, axis) = height(ends.at(rise > 0 ? rise / extent(old, axis) : 0));
    }
  }
  result.back() = ends.to;
  return result;
}

/// Where the mean comes close to 0, a best curve runs almost along an axis. A vertex there has no
/// room to move by itself, so ordinary steps cannot shift height from one side of that place to the
/// other. This step moves only the flattest vertices, and stretches the parts between them.
double stretch_once(SearchSpace& space, Curve& curve) {
  const std::vector<std::size_t> joints = flattest_vertices(curve);
  if (joints.size() == 2) return 0;
  const auto part = [&](std::size_t k, Point from, Point to) {
    return stretched(std::span(curve).subspan(joints[k], joints[k + 1] - joints[k] + 1),
                     {from, to});
  };
  const LinkEnergy energy = [&](std::size_t k, Point from, Point to) {
    return Segment{from, to}.is_monotone() ? space.energy(part(k, from, to)) : -HUGE_VAL;
  };
  Curve outline;
  for (const std::size_t joint : joints) outline.push_back(curve[joint]);
  const double gain = step_once(space, energy, outline, polish_tuning.stretching_step);
  Curve result{curve.front()};
  for (std::size_t k = 0; k + 1 < outline.size(); ++k) {
    const Curve moved = part(k, outline[k], outline[k + 1]);
    result.insert(result.end(), moved.begin() + 1, moved.end());
  }
  curve = std::move(result);
  return gain;
}

}  // namespace

void move_vertices(SearchSpace& space, Curve& curve, double largest, double smallest,
                   double enough) {
  if (curve.size() < 3) return;
  const LinkEnergy straight = [&](std::size_t, Point from, Point to) {
    return space.energy(from, to);
  };
  double r = largest;
  bool stretches = true;  // for as long as that gains
  for (int count = 0, gains = 0; r > smallest && count < polish_tuning.most_steps; ++count) {
    const double by_stretching = stretches ? stretch_once(space, curve) : 0;
    stretches = by_stretching > enough / 4;
    gains = by_stretching + step_once(space, straight, curve, r) > enough ? gains + 1 : 0;
    if (gains == 0) r /= polish_tuning.shrinking;
    if (gains >= polish_tuning.gains_before_doubling)
      r = std::min(2 * r, polish_tuning.longest_step);
  }
}

}  // namespace dlpp::variational
