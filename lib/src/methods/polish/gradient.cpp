// The last side of a polygon has the right direction only where the best curve is straight. Where
// it bends, that side is too short to give three digits. But J is stationary at the curve, so every
// way of moving the end changes J at the same rate. Stretching a long tail of the curve averages
// out the errors of its vertices.
#include "polish/gradient.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "energy/energy_meter.hpp"

namespace dlpp::variational {
namespace {

/// Steps and slopes below this share of the curve's rectangle are left over from rounding, or from
/// a vertex that has been moved up to an interface.
constexpr double negligible = 1e-9;

/// μ + μ_s and σ, as the last side of a curve meets them.
struct Met {
  double mean;
  double sigma;
};

// An enclosure just before the end takes the right side of a jump, even if the side runs along it.
Met met_by(const Medium& medium, const Segment& side) {
  const Patch patch = side.patch(1 - 2e-7, 1 - 1e-7);
  return {medium.mean.enclose(patch).centre + medium.source_along(side.from, side.to, side.to),
          deviation(medium.law, sigma_basis(medium).enclose(patch).centre)};
}

/// The gradient from the direction of the last side.
Point from_direction(Met met, const Segment& side, const Segment& frame) {
  const auto step = [&](Axis axis) {
    const double across = extent(side, 1 - axis) * extent(frame, axis);
    return extent(side, axis) * extent(frame, 1 - axis) < negligible * across ? 0
                                                                              : extent(side, axis);
  };
  const auto slope = [&](Axis axis) {
    return met.mean + met.sigma * (std::sqrt(step(1 - axis)) / std::sqrt(step(axis)));
  };
  return {slope(0), slope(1)};
}

/// Whether a curve can be stretched within a rectangle without meeting a jump or leaving a source.
/// The far edges do not count, since the end may lie on one.
bool is_open(const Medium& medium, Segment area) {
  area.to = area.at(1 - 1e-6);
  const auto is_met = [&](const LineSource& source) {
    const Axis axis = axis_across(source);
    return source.position >= coordinate(area.from, axis) &&
           source.position <= coordinate(area.to, axis);
  };
  const auto is_rough = [&](const BulkField& part) {
    return part.field->enclose(area.rectangle()).rough > 0;
  };
  return std::ranges::none_of(medium.sources, is_met) &&
         std::ranges::none_of(bulk_fields(medium), is_rough);
}

/// The derivative of the energy of a tail as it is stretched along an axis, by a one-sided
/// difference of second order. Its error is about step² from the formula, and 1e-12/step from the
/// energies.
double by_stretching(EnergyMeter& energy, const Curve& tail, Axis axis) {
  constexpr double step = 1e-4;
  const double start = coordinate(tail.front(), axis);
  const auto shrunk = [&](double share) {
    Curve moved = tail;
    for (Point& point : moved)
      coordinate(point, axis) = start + (coordinate(point, axis) - start) * (1 - share);
    return energy(moved);
  };
  return (3 * energy(tail) - 4 * shrunk(step) + shrunk(2 * step)) /
         (2 * step * (coordinate(tail.back(), axis) - start));
}

}  // namespace

Point gradient_at_end(const Medium& medium, const Curve& curve) {
  const Segment frame{curve.front(), curve.back()};
  if (frame.from == frame.to) return {NAN, NAN};
  const auto is_apart = [&](Point vertex) {
    return frame.to.x - vertex.x > negligible * frame.dx() ||
           frame.to.y - vertex.y > negligible * frame.dy();
  };
  const auto before = std::ranges::find_if(curve | std::views::reverse, is_apart).base() - 1;
  const Segment side{*before, before[1]};
  const Met met = met_by(medium, side);
  Point gradient = from_direction(met, side, frame);
  if (!std::isfinite(gradient.x + gradient.y)) return gradient;  // it may be riding an edge

  // The tail is as long as halving finds the medium smooth. If it is straight, it has no more to
  // say.
  auto first = curve.begin();
  while (first < before && !is_open(medium, {*first, frame.to})) first += (before - first + 1) / 2;
  if (first == before) return gradient;
  const Curve tail(first, curve.end());
  EnergyMeter energy(medium);
  for (const Axis axis : {0U, 1U}) {
    if (extent({tail.front(), frame.to}, axis) > std::sqrt(negligible) * extent(frame, axis))
      coordinate(gradient, axis) = by_stretching(energy, tail, axis);
  }
  // Both slopes have about the same error, so the smaller one is better taken from (P).
  const Axis larger = gradient.x > gradient.y ? 0 : 1;
  if (const double excess = coordinate(gradient, larger) - met.mean; excess > met.sigma)
    coordinate(gradient, 1 - larger) = met.mean + met.sigma * (met.sigma / excess);
  return gradient;
}

}  // namespace dlpp::variational
