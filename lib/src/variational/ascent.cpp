// Which vertices a polygon needs. Between jumps of a piecewise constant mean it needs none, so
// there it becomes exact. Elsewhere its error falls like the square of their spacing.
#include "variational/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "variational/corner.hpp"

namespace dlpp::variational {
namespace {

/// The changes to a curve's vertices. Each gives a new list, with the same ends.
class VertexEditor {
 public:
  VertexEditor(SearchSpace& space, double energy) : space_(&space), noise_(1e-13 * energy) {}

  /// Without the vertices that earn no more than `least`. A vertex also seems to earn nothing if
  /// the short cut is another route that is as good. Such a vertex stays, since the two may tie.
  Curve pruned(const Curve& curve, double least) const {
    return without(curve, [&](const Corner& corner) {
      return corner.worth() <= least && !corner.is_route_apart(std::max(least, noise_));
    });
  }

  /// With every short cut that gains more than `least`, even if it is another route.
  Curve shortened(const Curve& curve, double least) const {
    return without(curve, [&](const Corner& corner) { return corner.worth() < -least; });
  }

  /// Without the vertices that stand in the way of a neighbour, if they earn no more than `least`.
  Curve uncrowded(const Curve& curve, double least) const {
    return without(
        curve, [&](const Corner& corner) { return corner.crowds() && corner.worth() <= least; });
  }

  /// With a vertex wherever a segment crosses an interface, or passes within about r of a corner
  /// that may be holding it back.
  Curve pinned(const Curve& curve, double r) const {
    Curve result{curve[0]};
    for (std::size_t k = 1; k < curve.size(); ++k) {
      const Segment segment{curve[k - 1], curve[k]};
      for (const Point point : stops(segment, r)) {
        const bool apart = std::min(space_->distance(result.back(), point),
                                    space_->distance(point, segment.to)) > 1e-11;
        if (apart && Segment{result.back(), point}.is_monotone()) result.push_back(point);
      }
      result.push_back(segment.to);
    }
    return result;
  }

  /// With two vertices for one, wherever opening it by r gains more than `least`.
  Curve opened(const Curve& curve, double r, double least) const {
    return replaced(curve, [&](const Corner& corner) {
      const Replacement change = corner.opened(r);
      return change.gain > least ? std::optional(change) : std::nullopt;
    });
  }

  /// Likewise, wherever cutting it gains `worth`.
  Curve cut(const Curve& curve, double shortest, double worth) {
    return replaced(curve, [&](const Corner& corner) {
      const Replacement change = corner.cut(shortest);
      return accepts(change, worth) ? std::optional(change) : std::nullopt;
    });
  }

  /// With a vertex in each segment that gains `worth` by bending: at the fraction t or, beside a
  /// much shorter segment, near that one, where the curvature may be.
  Curve bent(const Curve& curve, double t, double worth) {
    const auto length = [&](std::size_t k) {
      return k > 0 && k < curve.size() ? space_->distance(curve[k - 1], curve[k]) : HUGE_VAL;
    };
    Curve result{curve[0]};
    for (std::size_t k = 1; k < curve.size(); ++k) {
      Replacement best;
      const double first = std::max(2 * length(k - 1) / length(k), 1e-6);
      const double last = std::max(2 * length(k + 1) / length(k), 1e-6);
      for (const double at : {t, first < 0.2 ? first : 0, last < 0.2 ? 1 - last : 0}) {
        const Replacement change =
            at > 0 ? variational::bent(*space_, {curve[k - 1], curve[k]}, at) : Replacement{};
        if (change.gain > best.gain) best = change;
      }
      if (accepts(best, worth)) result.push_back(best.first);
      result.push_back(curve[k]);
    }
    return result;
  }

  /// With vertices along each long segment in a mean that varies. One that leaves an arc may have
  /// to bend towards the interface, which no one vertex can begin.
  Curve loosened(const Curve& curve) const {
    Curve result{curve[0]};
    for (std::size_t k = 1; k < curve.size(); ++k) {
      const Segment segment{curve[k - 1], curve[k]};
      const Field& mean = space_->energy.medium().mean;
      const bool varies = mean(segment.at(0.3)) != mean(segment.at(0.6));
      const double parts = varies ? std::ceil(polish_tuning.vertices_beside_arc *
                                              space_->distance(segment.from, segment.to))
                                  : 1;
      for (double part = 1; part < parts; ++part) result.push_back(segment.at(part / parts));
      result.push_back(segment.to);
    }
    return result;
  }

  /// The gains that were too small to be worth a vertex.
  double forgone() const { return forgone_; }

  /// Whether bending and cutting have gained more than `least`, in so many places that the best
  /// curve is no polygon.
  bool is_curved(double least) const { return places_ >= 3 && curved_ > least; }

 private:
  Curve without(const Curve& curve, const std::function<bool(const Corner&)>& is_spare) const {
    Curve kept{curve[0]};
    for (std::size_t k = 1; k + 1 < curve.size(); ++k) {
      if (!is_spare({*space_, kept.back(), curve[k], curve[k + 1]})) kept.push_back(curve[k]);
    }
    kept.push_back(curve.back());
    return kept;
  }

  Curve replaced(const Curve& curve,
                 const std::function<std::optional<Replacement>(const Corner&)>& offer) const {
    Curve result{curve[0]};
    for (std::size_t k = 1; k + 1 < curve.size(); ++k) {
      const auto change = offer({*space_, result.back(), curve[k], curve[k + 1]});
      result.push_back(change ? change->first : curve[k]);
      if (change) result.push_back(change->second);
    }
    result.push_back(curve.back());
    return result;
  }

  bool accepts(const Replacement& change, double worth) {
    if (change.gain > 0 && change.gain <= worth) forgone_ += change.gain;
    curved_ += std::max(change.gain, 0.0);
    places_ += change.gain > noise_ ? 1 : 0;
    return change.gain > worth;
  }

  Candidates stops(const Segment& segment, double r) const {
    Candidates found = space_->crossings(segment);
    if (space_->is_smooth(segment)) return found;
    const double length = space_->distance(segment.from, segment.to);
    const auto share = [&](Point point) { return space_->distance(segment.from, point) / length; };
    const auto is_inner = [&](Point point) { return share(point) > 0.01 && share(point) < 0.99; };
    if (std::ranges::any_of(found, is_inner)) return found;
    for (const double push : {-std::min(0.01, r / length), std::min(0.01, r / length)}) {
      const Point bulge{segment.at(0.5 + push).x, segment.at(0.5 - push).y};
      for (const Segment& leg : {Segment{segment.from, bulge}, Segment{bulge, segment.to}}) {
        const Candidates near = space_->crossings(leg);
        const auto first = std::ranges::find_if(near, is_inner);
        if (first != near.end()) return {segment.at(share(*first))};
      }
    }
    return found;
  }

  SearchSpace* space_;
  double noise_;
  double forgone_ = 0;
  double curved_ = 0;
  Index places_ = 0;
};

/// The size of the first step in the next round, or 0 for no moves at all. `ahead` is the last gain
/// from adding vertices, in units of the goal.
double next_step(bool on_arc, bool bends, bool is_still, double aim, double ahead,
                 double vertices) {
  if (on_arc ? ahead < polish_tuning.skip_on_arc
             : is_still && bends && ahead < polish_tuning.skip_when_smooth)
    return 0;
  const double wanted = bends ? polish_tuning.first_step_in_errors * aim
                              : polish_tuning.first_step_in_spacings / vertices;
  return std::max(std::min(polish_tuning.longest_first_step, wanted), aim);
}

/// With vertices on the interfaces that the curve crosses, to within the error `aim`.
Curve refracted(const VertexEditor& editor, const Curve& curve, double aim, double spare,
                double least) {
  const double r = std::clamp(30 * aim, 1e-7, 1e-3);
  return editor.opened(editor.uncrowded(editor.pinned(curve, r), spare), r, 10 * least);
}

/// A round moves the vertices, removes those that earn nothing, and adds those that would. The goal
/// is shared among the vertices, and what is left to moving and pruning is a small part of it.
///
/// Invariant: `maximum` has a curve and its energy, and each round gains or loses only what is
/// negligible. Returns false if the rounds or the vertices ran out while it was still gaining.
bool improve(SearchSpace& space, LocalMaximum& maximum, double offset, Accuracy accuracy) {
  Curve curve = maximum.curve;
  constexpr double noticeable = polish_tuning.noticeable;
  double energy = maximum.energy;
  double goal = accuracy.straight;               // the relative error that will do
  double aim = std::max(goal, offset * offset);  // and the one for this round
  double step = offset;
  double gaining = 0;
  for (int round = 0;
       round <= polish_tuning.most_rounds && curve.size() <= polish_tuning.most_vertices; ++round) {
    const auto count = static_cast<double>(curve.size());
    move_vertices(space, curve, step, aim / 20, aim * energy / 4);
    const double moved = space.energy(curve) - energy;
    energy += moved;

    VertexEditor editor(space, energy);
    const double noticeable_gain = goal > accuracy.straight ? 0 : noticeable * energy;
    const double least = energy * std::max(goal / count / 10, 1e-15);
    curve = editor.pruned(editor.pruned(curve, least), least);
    maximum = {curve, space.energy(curve)};
    if (maximum.energy == 0 || maximum.energy >= accuracy.enough) return true;
    curve = editor.cut(curve, aim, energy * goal / count);
    const bool on_arc = editor.is_curved(noticeable_gain);
    const double spare = aim * energy / (on_arc ? count : 1);
    if (step > 0 && (!on_arc || round == 0))  // on an arc, each side would be pinned again
      curve = refracted(editor, curve, aim, spare, least);
    curve = editor.bent(curve, polish_tuning.bend_at.begin()[round % 2],
                        energy * accuracy.of(on_arc, true) / count);
    const bool bends = editor.is_curved(noticeable_gain);
    if (on_arc && round < 2) curve = editor.loosened(curve);
    energy = space.energy(curve);

    const double pending = std::max(0.0, 1 - maximum.energy / energy);
    gaining = pending + moved / energy;
    const double previous = goal;
    goal = accuracy.of(on_arc, bends);
    maximum.possible_gain = 2 * (editor.forgone() + (pending + goal) * energy);
    const bool still =
        round > 0 && goal <= previous && moved <= goal * energy && (bends || aim <= goal);
    if (still && pending <= goal / 2) {  // only now is it clear whether another route is better
      curve = editor.shortened(maximum.curve, energy * std::max(goal, polish_tuning.tie));
      if (curve.size() == maximum.curve.size()) return true;
      energy = space.energy(curve);
      std::tie(aim, step) = std::pair(std::max(goal, offset * offset), offset);
      continue;
    }
    aim = std::max(goal, pending / 8);
    step = next_step(on_arc && round > 0, bends, still, aim, pending / goal, count);
  }
  return gaining <= std::max(goal, noticeable);
}

}  // namespace

LocalMaximum ascend(SearchSpace space, Curve curve, double offset, Accuracy accuracy) {
  LocalMaximum maximum{std::move(curve)};
  try {
    maximum.energy = space.energy(maximum.curve);
    if (maximum.energy < accuracy.enough) {
      maximum.is_finished = improve(space, maximum, offset, accuracy);
    } else {
      maximum.curve =
          VertexEditor(space, maximum.energy).pruned(maximum.curve, 1e-15 * maximum.energy);
    }
  } catch (const OutOfWork&) {
    maximum.is_finished = false;
  }
  maximum.work = space.energy.work();
  return maximum;
}

}  // namespace dlpp::variational
