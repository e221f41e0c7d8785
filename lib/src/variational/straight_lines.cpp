#include "variational/straight_lines.hpp"

#include <algorithm>
#include <numbers>
#include <optional>

namespace dlpp {
namespace {

/// So many lines within rounding of each other are no lines: the field is in doubt all along there,
/// as on the zeros of a sine, or it is noise.
constexpr std::size_t blurred = 32;

bool ends_in_blur(const std::vector<double>& lines) {
  return lines.size() >= blurred && lines.back() <= lines[lines.size() - blurred] * (1 + 1e-12);
}

/// Where the mean first changes among lines that only rounding parts, on the section at `level`.
std::optional<StraightJump> jump_among(const Field& mean, std::span<const double> lines, Axis axis,
                                       double level) {
  const auto value = [&](double place) {
    return mean(axis == 0 ? Point{place, level} : Point{level, place});
  };
  double before = double_before(lines.front());
  const double first = value(before);
  double step = 0;
  for (const double line : lines) step = std::fmax(step, std::abs(value(line) - first));
  if (!(step > 1e-10 * first)) return std::nullopt;  // a kink changes the value by less
  for (const double line : lines) {
    if (std::abs(value(line) - first) > step / 2)
      return StraightJump{before, line, step / std::fmax(first, value(line))};
    if (!std::isnan(value(line))) before = line;  // t/abs(t) has no value on its jump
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
  const auto is_rough = [&](Rectangle part, double level) {
    part.low[1 - axis] = part.high[1 - axis] = level;
    ++enclosures;
    return bounds_on(part).rough;
  };
  const double tiny = 0x1p-60 * area.side(axis);  // doubles crowd towards 0 without end
  std::vector<double> found;
  for (std::vector open{area}; !open.empty() && enclosures < limit;) {
    Rectangle part = open.back();
    open.pop_back();
    const double low = part.low[axis];
    const double high = part.high[axis];
    const auto known = within(lines_[axis], part, axis);
    if (known.empty() && (low == high || !is_rough(part, area.low[1 - axis]) ||
                          !is_rough(part, area.high[1 - axis])))
      continue;
    if (known.empty() && (double_after(low) == high || high < tiny)) {
      if (low > 0 && high < tiny) continue;
      found.push_back(double_after(low));
      if (ends_in_blur(found)) {
        found.resize(found.size() - blurred);
        break;
      }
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
  if (is_smooth(medium.mean, frame)) return {};
  const auto bounds_on = [&](const Rectangle& area) {
    return medium.mean.bounds(area, {medium.box.x / 1024, medium.box.y / 1024});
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
    for (auto level = levels.begin(); !jump && level != levels.end(); ++level)
      jump = jump_among(medium.mean, close, axis, *level);
    if (jump) jumps.push_back(*jump);
  }
  return jumps;
}

}  // namespace dlpp
