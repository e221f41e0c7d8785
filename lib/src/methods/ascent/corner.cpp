#include "ascent/corner.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace dlpp::variational {
namespace {

/// Where a function of one variable is largest, by halving steps from a start. It may have cliffs.
/// Invariant: `best` is the height at `at`, and never falls.
double climb(const std::function<double(double)>& height, double at, double step, int halvings) {
  for (double best = height(at); halvings-- > 0; step /= 2) {
    for (const double trial : {at + step, at - step}) {
      const double value = height(trial);
      if (value <= best) continue;
      best = value;
      at = trial;
      break;
    }
  }
  return at;
}

/// What a segment gains by passing through a vertex. `straight` is its energy without that vertex.
Replacement with_vertex(SearchSpace& space, const Segment& segment, double straight, Point vertex) {
  return {vertex, vertex,
          space.energy(segment.from, vertex) + space.energy(vertex, segment.to) - straight};
}

}  // namespace

double Corner::energy() const {
  if (!energy_) energy_ = space_->energy(before_, vertex_) + space_->energy(vertex_, after_);
  return *energy_;
}

Replacement Corner::replaced(Point a, double to_a, Point b, double to_b) const {
  const Point first = towards(vertex_, a, to_a);
  const Point second = towards(vertex_, b, to_b);
  if (!std::ranges::all_of(
          std::array{Segment{before_, first}, Segment{first, second}, Segment{second, after_}},
          &Segment::is_monotone))
    return {first, second, -HUGE_VAL};
  auto& step = space_->energy;
  return {first, second,
          step(before_, first) + step(first, second) + step(second, after_) - energy()};
}

bool Corner::is_route_apart(double least) const {
  const double length = space_->distance(before_, vertex_) + space_->distance(vertex_, after_);
  const Point foot = Segment{before_, after_}.at(space_->distance(before_, vertex_) / length);
  const auto loses = [&](double share) {
    return Corner(*space_, before_, towards(vertex_, foot, share), after_).energy() <
           energy() - least;
  };
  return space_->distance(vertex_, foot) > polish_tuning.same_route &&
         std::ranges::any_of(std::array{0.5, 0.125, 0.03}, loses);
}

bool Corner::crowds() const {
  const double back = space_->distance(before_, vertex_);
  const double on = space_->distance(vertex_, after_);
  const auto is_free = [&](Point point) { return space_->on_interfaces(point, 1e-11).empty(); };
  return polish_tuning.crowded * std::min(back, on) < std::max(back, on) && is_free(vertex_) &&
         !is_free(back < on ? before_ : after_);
}

Replacement Corner::opened(double r) const {
  Replacement best;
  const Candidates ends = space_->on_interfaces(vertex_, r);
  for (const Point a : ends) {
    for (const Point b : ends) {
      if (a == b || !Segment{a, b}.is_monotone()) continue;
      const auto at = [&](double f, double scale) {
        return replaced(a, scale * f, b, scale * (1 - f));
      };
      // Only a narrow range of f may gain. One of the two may have to stay, if its segment runs
      // along an interface.
      for (const double f :
           {0.0, 1.0, climb([&](double trial) { return at(trial, 1).gain; }, 0.5, 0.25, 10)}) {
        Replacement found;
        for (double scale = 1; scale * r < 1 && at(f, scale).gain > found.gain; scale *= 2)
          found = at(f, scale);
        if (found.gain > best.gain) best = found;
      }
    }
  }
  return best;
}

Replacement Corner::cut(double shortest) const {
  const double back = space_->distance(before_, vertex_);
  const double on = space_->distance(vertex_, after_);
  const double shorter = std::min(back, on);
  const auto is_clear = [&](double to_before, double to_after) {
    const Segment chord{towards(vertex_, before_, to_before), towards(vertex_, after_, to_after)};
    return !chord.is_monotone() || space_->crossings(chord).empty();
  };
  if (space_->is_smooth({before_, after_}) || is_clear(1 - 1e-6, 1 - 1e-6)) return {};
  const auto at = [&](double f) {
    return replaced(before_, f * shorter / back, after_, f * shorter / on);
  };
  const auto is_clear_at = [&](double f) { return is_clear(f * shorter / back, f * shorter / on); };
  if (shortest > shorter / 2 || !is_clear_at(shortest / shorter))
    return {};  // it is on an interface
  double f = 0.5;
  while (f * shorter > shortest && !is_clear_at(f)) f /= 2;
  return at(climb([&](double trial) { return at(trial).gain; }, f, f / 2, 11));
}

// The vertex is pushed aside to the top of a parabola.
Replacement bent(SearchSpace& space, const Segment& segment, double t) {
  const double room = 2 * std::min(t, 1 - t);
  const double straight = space.energy(segment.from, segment.to);
  const auto at = [&](double push) {
    const Point vertex{segment.at(t + room * push).x, segment.at(t - room * push).y};
    return with_vertex(space, segment, straight, vertex);
  };
  constexpr double probe = 1e-4;
  const double left = at(-probe).gain;
  const double right = at(probe).gain;
  const double top = std::clamp(left + right < 0 ? probe * (left - right) / (2 * (left + right))
                                                 : std::copysign(0.1, right - left),
                                -0.25, 0.25);
  const Replacement best = at(top);
  if (best.gain >= std::max(left, right) || std::max(left, right) <= 1e-14 * straight) return best;
  return at(climb([&](double push) { return at(push).gain; }, 0, std::abs(top) / 2,
                  12));  // an interface is in the way
}

Replacement along_interface(SearchSpace& space, const Segment& segment, Point end, double r) {
  const double straight = space.energy(segment.from, segment.to);
  const auto through = [&](Point vertex) {
    if (!Segment{segment.from, vertex}.is_monotone() || !Segment{vertex, segment.to}.is_monotone())
      return Replacement{};
    return with_vertex(space, segment, straight, vertex);
  };
  Replacement best;
  for (const Point on : space.on_interfaces(end, r)) {
    // A chord of a curved interface may lie on its light side, so points beside it are tried too.
    for (const Point near : {on, space.aside(on, r / 30), space.aside(on, -r / 30)}) {
      Replacement found;
      for (double scale = 1; scale * r < 1; scale *= 2) {
        const Replacement further = through(towards(end, near, scale));
        if (further.gain <= found.gain) break;
        found = further;
      }
      if (found.gain > best.gain) best = found;
    }
  }
  return best;
}

}  // namespace dlpp::variational
