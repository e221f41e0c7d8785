#include "energy/straight_lines.hpp"

#include <algorithm>
#include <numbers>
#include <optional>

namespace dlpp {
namespace {

/// So many lines within rounding of each other mean that the field is in doubt all along there.
constexpr std::size_t blurred = 32;

bool ends_in_blur(const std::vector<double>& lines) {
  return lines.size() >= blurred && lines.back() <= lines[lines.size() - blurred] * (1 + 1e-10);
}

/// The first double after `low`, up to `high`, at which a property of `low` no longer holds.
double end_of(const std::function<bool(double)>& holds, double low, double high) {
  while (double_after(low) < high)
    (holds(low + (high - low) / 2) ? low : high) = low + (high - low) / 2;
  return high;
}

/// Bounds cannot place the jump of exp(x) > 1.01 to better than the error of exp, which spans many
/// doubles. The doubt is known to last from `first` to `last`. This returns the line at which the
/// values change, and the one at which the doubt ends. It returns none if the doubt goes on, as it
/// does in noise.
std::vector<double> across_doubt(const std::function<Bounds(double, double)>& bounds_between,
                                 double first, double last, double limit) {
  for (double share = 4 * (last / first - 1);; share *= 4) {
    if (share > 1e-6) return {};  // a quantile is good to 1e-8, and other functions to rounding
    const double beyond = std::min(last * (1 + share), limit);
    if (last == limit || !bounds_between(last, beyond).rough) break;
    last = beyond;
  }
  const auto value_at = [&](double place) { return bounds_between(place, place).high; };
  const double before = value_at(double_before(first));
  const double after = value_at(last);
  const auto is_as_before = [&](double place) {
    return std::abs(value_at(place) - before) <= std::abs(after - before) / 2;
  };
  return {end_of(is_as_before, double_before(first), last), last};
}

/// Where a field first changes among lines that only rounding parts, on the section at `level`.
std::optional<StraightJump> jump_among(const Field& field, std::span<const double> lines, Axis axis,
                                       double level) {
  const auto value = [&](double place) {
    return field(axis == 0 ? Point{place, level} : Point{level, place});
  };
  double before = double_before(lines.front());
  const double first = value(before);
  double step = 0;
  for (const double line : lines) step = std::fmax(step, std::abs(value(line) - first));
  if (!(step > 1e-10 * first)) return std::nullopt;  // a kink changes the value by less
  for (const double line : lines) {
    // t/abs(t) has no value on its jump.
    if (!std::isnan(value(double_before(line)))) before = double_before(line);
    if (std::abs(value(line) - first) > step / 2)
      return StraightJump{before, line, step / std::fmax(first, value(line))};
  }
  return std::nullopt;
}

}  // namespace

void insert(std::vector<double>& positions, double position) {
  const auto place = std::ranges::lower_bound(positions, position);
  if (place == positions.end() || *place != position) positions.insert(place, position);
}

Positions source_positions(const Medium& medium) {
  Positions positions;
  for (const LineSource& source : medium.sources) {
    if (source.line != Line::diagonal) insert(positions[axis_across(source)], source.position);
  }
  return positions;
}

std::span<const double> within(const std::vector<double>& lines, const Rectangle& area, Axis axis) {
  return {std::ranges::upper_bound(lines, area.low[axis]),
          std::ranges::upper_bound(lines, area.high[axis])};
}

// Bisection, wherever both sides are rough. They soon part company on an oblique interface.
Index StraightLines::search(const BoundsOn& bounds_on, const Rectangle& area, Axis axis,
                            Index limit) {
  Index enclosures = 0;
  const auto on_side = [&](double low, double high, double level) {
    Rectangle side{{level, level}, {level, level}};
    side.low[axis] = low;
    side.high[axis] = high;
    ++enclosures;
    return bounds_on(side);
  };
  const auto on_first_side = [&](double low, double high) {
    return on_side(low, high, area.low[1 - axis]);
  };
  const double tiny = 0x1p-60 * area.side(axis);  // doubles crowd towards 0 without end
  std::vector<double> found;
  for (std::vector open{area}; !open.empty() && enclosures < limit;) {
    Rectangle part = open.back();
    open.pop_back();
    const double low = part.low[axis];
    const double high = part.high[axis];
    const auto known = within(lines_[axis], part, axis);
    if (known.empty() && (low == high || !on_first_side(low, high).rough ||
                          !on_side(low, high, area.high[1 - axis]).rough))
      continue;
    if (known.empty() && (double_after(low) == high || high < tiny)) {
      if (low > 0 && high < tiny) continue;
      found.push_back(double_after(low));
      if (!ends_in_blur(found)) continue;
      const double first = found[found.size() - blurred];
      const double last = found.back();
      found.resize(found.size() - blurred);
      const std::vector<double> more = across_doubt(on_first_side, first, last, area.high[axis]);
      if (more.empty()) break;
      found.insert(found.end(), {first, more[0], more[1]});
      open = {area};
      open[0].low[axis] = more[1];
      continue;
    }
    // Unless a line is known to lie there, the two halves share a point.
    const double cut = known.empty() ? part.middle(axis) : known[known.size() / 2];
    open.emplace_back(part).low[axis] = cut;
    open.emplace_back(part).high[axis] = known.empty() ? cut : double_before(cut);
  }
  for (const double line : found) insert(lines_[axis], line);
  return enclosures;
}

std::vector<StraightJump> straight_jumps(const Medium& medium, const Segment& frame, Axis axis) {
  constexpr double sections = 200;
  constexpr Index enough = 20'000;  // enclosures, so a fine texture gets fewer sections
  constexpr Index limit = 1'000'000;
  if (is_smooth(medium, frame)) return {};
  const auto bounds_on = [&](const Rectangle& area) {
    return bulk_bounds(medium, area, {medium.box.x / 1024, medium.box.y / 1024});
  };
  StraightLines lines;
  std::vector<double> levels;
  for (Index enclosures = 0;
       enclosures < enough && static_cast<double>(levels.size()) < sections;) {
    // The golden ratio spreads them evenly, yet in no period that the medium might share.
    const double t = std::fmod(std::numbers::phi * static_cast<double>(levels.size() + 1), 1);
    Rectangle strip = frame.hull();
    strip.low[1 - axis] = levels.emplace_back(coordinate(frame.at(t), 1 - axis));
    strip.high[1 - axis] = coordinate(frame.at(t + 0.5 / sections), 1 - axis);
    enclosures += lines.search(bounds_on, strip, axis, limit);
  }

  std::vector<StraightJump> jumps;
  for (std::span<const double> rest = lines.along(axis); !rest.empty();) {
    const std::span close(rest.begin(), std::ranges::upper_bound(rest, rest[0] * (1 + 1e-14)));
    rest = rest.subspan(close.size());
    std::optional<StraightJump> jump;
    for (const BulkField part : bulk_fields(medium)) {
      for (auto level = levels.begin(); !jump && level != levels.end(); ++level)
        jump = jump_among(*part.field, close, axis, *level);
    }
    if (jump) jumps.push_back(*jump);
  }
  return jumps;
}

}  // namespace dlpp
