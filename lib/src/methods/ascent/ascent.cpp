// Which vertices a polygon needs. Between jumps of a piecewise constant mean it needs none, so
// there it becomes exact. Elsewhere its error falls like the square of their spacing.
#include "ascent/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include "ascent/corner.hpp"

namespace dlpp::variational {
namespace {

/// The changes to a curve's vertices. Each gives a new list, with the same ends.
class VertexEditor {
 public:
  VertexEditor(SearchSpace& space, double energy) : space_(&space), noise_(1e-13 * energy) {}

  /// Without the vertices that earn no more than `least`. A vertex also seems to earn nothing if
  /// the short cut is another route that is as good. Such a vertex stays, since the two may tie.
  Curve without_idle_vertices(const Curve& curve, double least) const {
    return without(curve, [&](const Corner& corner) {
      return corner.worth() <= least && !corner.is_route_apart(std::max(least, noise_));
    });
  }

  /// With every short cut that gains more than `least`, even if it is another route.
  Curve with_short_cuts(const Curve& curve, double least) const {
    return without(curve, [&](const Corner& corner) { return corner.worth() < -least; });
  }

  /// Without the vertices that stand in the way of a neighbour, if they earn no more than `least`.
  Curve without_crowding(const Curve& curve, double least) const {
    return without(
        curve, [&](const Corner& corner) { return corner.crowds() && corner.worth() <= least; });
  }

  /// With a vertex wherever a segment crosses an interface, or passes within about r of a corner
  /// that may be holding it back.
  Curve with_crossings(const Curve& curve, double r) const {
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
  Curve with_corners_opened(const Curve& curve, double r, double least) const {
    return replaced(curve, [&](const Corner& corner) {
      const Replacement change = corner.opened(r);
      return change.gain > least ? std::optional(change) : std::nullopt;
    });
  }

  /// With a vertex beside each end, if following an interface through that end gains more than
  /// `least`.
  Curve with_ends_opened(Curve curve, double r, double least) const {
    const Replacement first = along_interface(*space_, {curve[0], curve[1]}, curve[0], r);
    if (first.gain > least) curve.insert(curve.begin() + 1, first.first);
    const Replacement last =
        along_interface(*space_, {curve[curve.size() - 2], curve.back()}, curve.back(), r);
    if (last.gain > least) curve.insert(curve.end() - 1, last.first);
    return curve;
  }

  /// With two vertices for one, wherever cutting its corner gains `worth`.
  Curve with_corners_cut(const Curve& curve, double shortest, double worth) {
    return replaced(curve, [&](const Corner& corner) {
      const Replacement change = corner.cut(shortest);
      return accepts(change, worth) ? std::optional(change) : std::nullopt;
    });
  }

  /// With a vertex in each segment that gains `worth` by bending: at the fraction t or, beside a
  /// much shorter segment, near that one, where the curvature may be.
  Curve with_segments_bent(const Curve& curve, double t, double worth) {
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
            at > 0 ? bent(*space_, {curve[k - 1], curve[k]}, at) : Replacement{};
        if (change.gain > best.gain) best = change;
      }
      if (accepts(best, worth)) result.push_back(best.first);
      result.push_back(curve[k]);
    }
    return result;
  }

  /// With vertices along each long segment in a mean that varies. One that leaves an arc may have
  /// to bend towards the interface, which no one vertex can begin.
  Curve with_segments_divided(const Curve& curve) const {
    Curve result{curve[0]};
    for (std::size_t k = 1; k < curve.size(); ++k) {
      const Segment segment{curve[k - 1], curve[k]};
      const bool varies =
          std::ranges::any_of(bulk_fields(space_->energy.medium()), [&](const BulkField& part) {
            return (*part.field)(segment.at(0.3)) != (*part.field)(segment.at(0.6));
          });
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

/// What one round of an ascent has found out.
struct Round {
  std::size_t number = 0;
  double vertices = 0;    ///< how many the curve had when the round began
  double moved = 0;       ///< the energy that moving them gained
  double added = 0;       ///< the share of the energy that new vertices gained
  double gain = 0;        ///< the share that both gained together
  bool on_arc = false;    ///< whether the curve runs along a curved interface
  bool bends = false;     ///< whether it is curved anywhere
  bool is_still = false;  ///< whether moving gained less than the goal
};

/// Raises a curve in rounds. A round moves the vertices, removes those that earn nothing, and adds
/// those that would. The goal is shared among the vertices, and what is left to moving and removing
/// is a small part of it.
///
/// Invariant: `maximum` has a curve and its energy, even if the meter throws OutOfWork, and each
/// round gains or loses only what is negligible.
struct Ascent {
  SearchSpace& space;
  LocalMaximum& maximum;
  double offset;
  Accuracy accuracy;

  Curve curve = maximum.curve;
  double energy = maximum.energy;
  double goal = accuracy.straight;  ///< the relative error that will do in the end
  double aim = first_aim();         ///< the relative error that will do in this round
  double step = offset;             ///< the first move of this round, or 0 for no moves

  /// Returns false if the rounds or the vertices ran out while it was still gaining.
  bool improve() {
    Round round;
    for (std::size_t number = 0;
         number <= polish_tuning.most_rounds && curve.size() <= polish_tuning.most_vertices;
         ++number) {
      round = {.number = number, .vertices = static_cast<double>(curve.size())};
      move(round);
      VertexEditor editor(space, energy);
      remove_vertices(editor, round);
      if (maximum.energy == 0 || maximum.energy >= accuracy.enough) return true;
      add_vertices(editor, round);
      measure(editor, round);

      const bool has_converged = round.is_still && round.added <= goal / 2;
      if (!has_converged) {
        plan_next(round);
      } else if (!restart_on_better_route(editor)) {
        return true;
      }
    }
    return round.gain <= std::max(goal, polish_tuning.noticeable);
  }

  double first_aim() const { return std::max(goal, offset * offset); }

  /// The energy that a vertex must earn to stay.
  double least_worth(const Round& round) const {
    return energy * std::max(goal / round.vertices / 10, 1e-15);
  }

  void move(Round& round) {
    move_vertices(space, curve, step, aim / 20, aim * energy / 4);
    round.moved = space.energy(curve) - energy;
    energy += round.moved;
  }

  /// The curve has its fewest vertices after this phase, so it is the one that is kept.
  void remove_vertices(const VertexEditor& editor, const Round& round) {
    for (int pass = 0; pass < 2; ++pass)
      curve = editor.without_idle_vertices(curve, least_worth(round));
    maximum = {curve, space.energy(curve)};
  }

  /// Adds vertices around curved interfaces, then on those that are crossed, and then between them.
  void add_vertices(VertexEditor& editor, Round& round) {
    const double noticeable = goal > accuracy.straight ? 0 : polish_tuning.noticeable * energy;
    curve = editor.with_corners_cut(curve, aim, energy * goal / round.vertices);
    round.on_arc = editor.is_curved(noticeable);

    // On an arc, every side touches the interface, and would get another vertex in each round.
    if (step > 0 && (!round.on_arc || round.number == 0)) add_on_interfaces(editor, round);

    curve = editor.with_segments_bent(curve, polish_tuning.bend_at[round.number % 2],
                                      energy * accuracy.of(round.on_arc, true) / round.vertices);
    round.bends = editor.is_curved(noticeable);
    if (round.on_arc && round.number < 2) curve = editor.with_segments_divided(curve);
  }

  /// A curve is refracted where it crosses an interface, so it needs a vertex there.
  void add_on_interfaces(const VertexEditor& editor, const Round& round) {
    const double r = std::clamp(30 * aim, 1e-7, 1e-3);
    curve = editor.with_crossings(curve, r);
    curve = editor.without_crowding(curve, aim * energy / (round.on_arc ? round.vertices : 1));
    curve = editor.with_corners_opened(curve, r, 10 * least_worth(round));
    // The bracket shows how the best curve leaves its ends, but a rival has to find that out.
    if (accuracy.within > 0) curve = editor.with_ends_opened(curve, r, 10 * least_worth(round));
  }

  /// Finds what the round has gained, and sets the goal that suits the shape of the curve.
  void measure(const VertexEditor& editor, Round& round) {
    energy = space.energy(curve);
    round.added = std::max(0.0, 1 - maximum.energy / energy);
    round.gain = round.added + round.moved / energy;
    const double last_goal = std::exchange(goal, accuracy.of(round.on_arc, round.bends));
    round.is_still = round.number > 0 && goal <= last_goal && round.moved <= goal * energy &&
                     (round.bends || aim <= goal);
    maximum.possible_gain = 2 * (editor.forgone() + (round.added + goal) * energy);
  }

  /// Sets the aim and the first step of the next round.
  void plan_next(const Round& round) {
    aim = std::max(goal, round.added / 8);
    const double ahead = round.added / goal;
    const bool skips_moves =
        round.on_arc && round.number > 0
            ? ahead < polish_tuning.skip_on_arc
            : round.is_still && round.bends && ahead < polish_tuning.skip_when_smooth;
    const double wanted = round.bends ? polish_tuning.first_step_in_errors * aim
                                      : polish_tuning.first_step_in_spacings / round.vertices;
    step = skips_moves ? 0 : std::max(std::min(polish_tuning.longest_first_step, wanted), aim);
  }

  /// Only a curve that has converged shows whether a short cut is a better route. Returns whether
  /// there is one that is so much better that this curve is not wanted.
  bool restart_on_better_route(const VertexEditor& editor) {
    const double least =
        std::max(goal, polish_tuning.tie) + accuracy.within / (1 - accuracy.within);
    curve = editor.with_short_cuts(maximum.curve, energy * least);
    if (curve.size() == maximum.curve.size()) return false;
    energy = space.energy(curve);
    aim = first_aim();
    step = offset;
    return true;
  }
};

}  // namespace

LocalMaximum ascend(SearchSpace space, Curve curve, double offset, Accuracy accuracy) {
  LocalMaximum maximum{std::move(curve)};
  try {
    maximum.energy = space.energy(maximum.curve);
    if (maximum.energy < accuracy.enough) {
      maximum.is_finished = Ascent{space, maximum, offset, accuracy}.improve();
    } else {
      maximum.curve = VertexEditor(space, maximum.energy)
                          .without_idle_vertices(maximum.curve, 1e-15 * maximum.energy);
    }
  } catch (const OutOfWork&) {
    maximum.is_finished = false;
  }
  maximum.work = space.energy.work();
  return maximum;
}

}  // namespace dlpp::variational
