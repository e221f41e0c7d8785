// Tells the user why interval arithmetic gives no useful bound on a medium, and what helps.
#include <fmt/format.h>

#include <numbers>

#include <dlpp/base/error.hpp>

#include "bracket/bracket_tuning.hpp"
#include "bracket/refinement.hpp"
#include "model/obstacle.hpp"

namespace dlpp::variational {
namespace {

/// One field of a medium: the strength of the source with this number, or σ, or else the mean.
struct Part {
  std::optional<std::size_t> source{};
  bool is_sigma = false;
};

template <class SomeMedium>
auto& field_of(SomeMedium& medium, Part part) {
  if (part.source) return medium.sources[*part.source].strength;
  return part.is_sigma && medium.sigma ? *medium.sigma : medium.mean;
}

/// A millionth of a rectangle along each side, on which the bound is absurd beside both the value
/// there and the `average`, if halving finds one.
std::optional<Rectangle> worst_spot(const Field& field, Rectangle area, double average) {
  for (Axis axis = 0, halvings = 0; halvings < 40; ++halvings, axis = 1 - axis) {
    Rectangle first = area;
    Rectangle second = area;
    first.high[axis] = second.low[axis] = area.middle(axis);
    const double bound = field.bounds(first).high;
    area = std::isnan(bound) || field.bounds(second).high > bound ? second : first;
  }
  const Pair middle{area.middle(0), area.middle(1)};
  const double usual = std::fmax(average, field.bounds({middle, middle}).high);
  return field.bounds(area).high >= bracket_tuning.absurd * usual ? std::optional(area)
                                                                  : std::nullopt;
}

/// Whether two fields are the same at nearly all of some scattered points of a rectangle.
bool agree(const Field& first, const Field& second, const Rectangle& area) {
  constexpr int points = 1000;
  int differences = 0;
  for (int k = 1; k <= points; ++k) {
    const Point point{area.low[0] + area.side(0) * std::fmod(k * std::numbers::phi, 1),
                      area.low[1] + area.side(1) * std::fmod(k * std::numbers::sqrt2, 1)};
    if (!(std::abs(first(point) - second(point)) <= 1e-9 * first(point))) ++differences;
  }
  return differences <= points / 200;
}

/// A remedy works if it leaves the field as it is almost everywhere, and gives a bracket within 1%
/// that does not depend on how far the divisor is kept from 0. At a true pole it does depend on
/// that.
bool works(const Obstacle::Remedy& remedy, const Refinement& refinement, Part part) try {
  const Medium& medium = refinement.medium();
  Rectangle area = refinement.frame().hull();
  if (part.source) {
    const LineSource& source = medium.sources[*part.source];
    area.low[axis_across(source)] = area.high[axis_across(source)] = source.position;
  }
  if (!agree(field_of(medium, part), remedy.field, area)) return false;
  const auto bracket_with = [&](const Field& field) {
    Medium changed = medium;
    field_of(changed, part) = field;
    Refinement trial(changed, refinement.frame().from, refinement.frame().to);
    trial.run(0.01, static_cast<double>(refinement.bracket().work));
    return trial.bracket();
  };
  const Bracket found = bracket_with(remedy.field);
  if (!(found.gap() <= 0.01)) return false;
  const Bracket coarser = bracket_with(remedy.coarser);
  return std::abs(coarser.lower - found.lower) <= 0.02 * found.lower;
} catch (const InputError&) {  // the remedy has made the mean invalid somewhere
  return false;
}

std::string explained(const Refinement& refinement, Part part, const Rectangle& spot) {
  const Medium& medium = refinement.medium();
  const Obstacle obstacle = obstacle_in(field_of(medium, part), spot);
  const auto shown = [&](Axis axis) {  // to four decimals of the box, so that 1e-7 reads as 0
    const double unit = 1e-4 * coordinate(medium.box.corner(), axis);
    return unit * std::round(spot.middle(axis) / unit);
  };
  const std::string text =
      fmt::format("near ({:.4g}, {:.4g}), interval arithmetic cannot bound {}{}{}", shown(0),
                  shown(1), obstacle.operation, obstacle.operation.empty() ? "" : " in ",
                  part.source     ? "the source on " + medium.sources[*part.source].name()
                  : part.is_sigma ? "sigma"
                                  : "the mean");
  const auto remedy = std::ranges::find_if(
      obstacle.remedies, [&](const Obstacle::Remedy& one) { return works(one, refinement, part); });
  return remedy == obstacle.remedies.end() ? text : text + "; " + remedy->advice;
}

}  // namespace

std::string why_unbounded(const Refinement& refinement) {
  const Medium& medium = refinement.medium();
  const Segment& frame = refinement.frame();
  const CellSweep& sweep = refinement.last_sweep();
  if (!refinement.bracket().certain || sweep.size() == 0) return "";
  const auto top_of = [](const Cell& cell) { return std::max(cell.top, cell.basis.top); };
  Cell worst = sweep.cell(0);
  for (std::size_t k = 1; k < sweep.size(); ++k) {
    if (top_of(sweep.cell(k)) > top_of(worst)) worst = sweep.cell(k);
  }
  const double average = refinement.bracket().lower / (frame.dx() + frame.dy());
  if (!(top_of(worst) > bracket_tuning.absurd * average)) return "";
  const Rectangle area = closed(worst);
  for (const BulkField bulk : bulk_fields(medium)) {
    if (const auto spot = worst_spot(*bulk.field, area, average))
      return explained(refinement, {.is_sigma = bulk.field != &medium.mean}, *spot);
  }
  for (std::size_t k = 0; k < medium.sources.size(); ++k) {
    if (!medium.sources[k].contains({area.low[0], area.low[1]})) continue;
    if (const auto spot = worst_spot(medium.sources[k].strength, area, average))
      return explained(refinement, {k}, *spot);
  }
  return "";
}

}  // namespace dlpp::variational
