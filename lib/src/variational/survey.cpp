#include "variational/survey.hpp"

#include <algorithm>
#include <numbers>
#include <queue>

#include <dlpp/base/error.hpp>

namespace dlpp {
namespace {

/// The row (axis 0) or column (axis 1) of the frame through a point.
Segment scan_through(Point point, const Segment& frame, Axis axis) {
  Segment scan = frame;
  coordinate(scan.from, 1 - axis) = coordinate(scan.to, 1 - axis) = coordinate(point, 1 - axis);
  return scan;
}

struct Reading {
  double t;
  double mean;
};

/// Enough values along a scan to show each of its peaks and troughs.
std::vector<Reading> readings_of(const Field& mean, const Segment& scan, const Pieces& pieces) {
  std::vector<Reading> readings;
  for (const auto& [from, to, value, constant, seam, is_known] : pieces) {
    if (!is_known) break;
    if (constant || seam) {
      readings.insert(readings.end(), {{from, value}, {to, value}});
      continue;
    }
    constexpr std::array fractions{1e-6, 0.25, 0.5, 0.75, 1 - 1e-6};
    std::array<double, fractions.size()> x{};
    std::array<double, fractions.size()> y{};
    std::array<double, fractions.size()> values{};
    for (std::size_t k = 0; k < x.size(); ++k) {
      const Point point = scan.at(std::lerp(from, to, fractions[k]));
      x[k] = point.x;
      y[k] = point.y;
    }
    mean.evaluate(x, y, values);
    for (std::size_t k = 0; k < x.size(); ++k)
      readings.push_back({std::lerp(from, to, fractions[k]), values[k]});
  }
  std::erase_if(readings, [](Reading r) { return !is_valid_mean(r.mean); });
  return readings;
}

/// Slices each peak (sign 1) or trough (sign -1) into slabs, from its tip down. The edge of the
/// frame bounds a peak, as no curve goes beyond it.
void add_slabs(const Segment& scan, const std::vector<Reading>& readings, double sign,
               double widest, double breadth, std::vector<Slab>& slabs) {
  constexpr double outside = -HUGE_VAL;
  std::vector<Reading> rising{{0, outside}};
  for (std::size_t k = 0; k <= readings.size(); ++k) {
    const Reading next =
        k < readings.size() ? Reading{readings[k].t, sign * readings[k].mean} : Reading{1, outside};
    while (rising.size() > 1 && rising.back().mean >= next.mean) {
      const double top = rising.back().mean;
      rising.pop_back();
      const Reading before = rising.back();
      const auto [low, beside] = std::minmax(before.mean, next.mean);
      const double width = next.t - before.t;
      if (width > widest || (sign > 0 ? beside : low) == outside) continue;
      if (top - beside <= 1e-10 * std::abs(top)) continue;
      slabs.push_back({{scan.at(before.t), scan.at(next.t)},
                       sign * top,
                       sign * beside,
                       breadth,
                       width < 4 * scan.blur(next.t) || width < 1e-15});
    }
    rising.push_back(next);
  }
}

/// Points where the mean exceeds all that was `seen`, by branch and bound, as slabs of no width.
std::vector<Slab> hidden_peaks(const Field& mean, const Segment& frame, double seen) {
  struct Cell {
    double promise;
    Segment diagonal;
    bool operator<(const Cell& other) const { return promise < other.promise; }
  };
  std::vector<Slab> peaks;
  std::priority_queue<Cell> cells;
  const auto look = [&](const Segment& diagonal) {
    const Enclosure found = mean.enclose(diagonal.rectangle());
    const double size = (diagonal.dx() + diagonal.dy()) / (frame.dx() + frame.dy());
    const bool is_point = size < 1e-17;  // only at an axis does rounding let it come to that
    const Point place = diagonal.at(is_point ? 0 : 0.5);
    const double value = is_point ? mean(place) : found.centre;
    if (value > 1.01 * seen && value <= max_mean) {
      peaks.push_back({{place, place}, value, seen, 0, found.seam || is_point});
      seen = value;
    }
    // The largest excess comes first and, of equal ones, the smallest cell, which is nearly there.
    if (found.rough > 0 && found.high > 1.02 * seen && !is_point)
      cells.push({found.high * (1 + 1e-6 * std::logb(1 / size)), diagonal});
  };
  look(frame);
  for (int step = 0; step < 400 && !cells.empty(); ++step) {
    const auto [promise, diagonal] = cells.top();
    cells.pop();
    if (promise <= 1.02 * seen) break;
    const auto [from, to] = diagonal;
    const Point middle = diagonal.at(0.5);
    for (const Segment& quarter :
         {Segment{from, middle}, Segment{middle, to}, Segment{{from.x, middle.y}, {middle.x, to.y}},
          Segment{{middle.x, from.y}, {to.x, middle.y}}})
      look(quarter);
  }
  return peaks;
}

/// A jump that one scan crossed.
struct Crossing {
  Segment span;
  bool is_ridge;
};

/// Where the mean first changes on a span that is some hundred doubles long.
StraightJump pinned(const Field& mean, const Crossing& crossing, Axis axis) {
  constexpr std::size_t count = 400;
  std::array<std::array<double, count>, 2> points{};
  std::array<double, count> values{};
  for (std::size_t k = 0; k < count; ++k) {
    const Point point = crossing.span.at(static_cast<double>(k) / (count - 1));
    points[0][k] = point.x;
    points[1][k] = point.y;
  }
  mean.evaluate(points[0], points[1], values);
  double step = 0;
  for (const double value : values) step = std::fmax(step, std::abs(value - values[0]));
  std::size_t before = 0;
  std::size_t at = 1;
  for (; at + 1 < count && !(std::abs(values[at] - values[0]) > step / 2); ++at) {
    if (!std::isnan(values[at])) before = at;
  }
  return {points[axis][before], points[axis][at], crossing.is_ridge};
}

/// The jumps that two scans or more crossed at the same place.
std::vector<StraightJump> aligned(const Field& mean, std::vector<Crossing> crossings, Axis axis,
                                  Index most) {
  const auto start = [=](const Crossing& crossing) { return coordinate(crossing.span.from, axis); };
  std::ranges::stable_sort(crossings, {}, start);
  std::vector<StraightJump> jumps;
  for (auto first = crossings.begin(); first != crossings.end();) {
    const auto next = std::ranges::upper_bound(first, crossings.end(),
                                               coordinate(first->span.to, axis), {}, start);
    if (next - first > 1) jumps.push_back(pinned(mean, *first, axis));
    if (std::ssize(jumps) > most) return {};
    first = next;
  }
  return jumps;
}

void mark_straight_slabs(Survey& found, const Segment& frame, Axis axis) {
  const auto is_edge = [&](Point end) {
    const double x = coordinate(end, axis);
    const double near = 2e-6 * extent(frame, axis);  // as near as a reading comes to a jump
    const auto jump = std::ranges::lower_bound(found.jumps[axis], x - near, {}, &StraightJump::at);
    return x == coordinate(frame.from, axis) || x == coordinate(frame.to, axis) ||
           (jump != found.jumps[axis].end() && jump->at <= x + near);
  };
  for (auto& scan : found.slabs[axis]) {
    for (Slab& slab : scan) slab.is_straight = is_edge(slab.span.from) && is_edge(slab.span.to);
  }
}

Survey survey_valid(const Medium& medium, const Segment& frame, const SurveyOptions& options) {
  Survey found;
  Cutter cutter(medium.mean, medium.box, 6000);
  std::array<std::vector<Crossing>, 2> crossings;
  double seen = 0;
  const auto follow = [&](Point through, Axis axis, double breadth) {
    const Segment scan = scan_through(through, frame, axis);
    if (scan.from == scan.to) return;
    const Pieces pieces = cutter.pieces(scan);
    for (const auto& [from, to, before, on, after] : cutter.jumps(scan, pieces)) {
      crossings[axis].push_back(
          {{scan.at(from), scan.at(to)}, on > 1.000001 * std::max(before, after)});
    }
    const auto readings = readings_of(medium.mean, scan, pieces);
    for (const Reading& reading : readings) seen = std::max(seen, reading.mean);
    const double widest = coordinate(options.widest, axis) / extent(frame, axis);
    auto& slabs = found.slabs[axis].emplace_back();
    for (const double sign : {1, -1}) add_slabs(scan, readings, sign, widest, breadth, slabs);
  };

  // The scans are uneven, so that no period or symmetry of the medium makes two of them alike.
  const auto count = static_cast<double>(options.scans);
  for (Index k = 0, stride = 1; k < options.scans; k += stride) {
    const double jitter = std::fmod(std::numbers::phi * static_cast<double>(k + 1), 1);
    const Point through = frame.at((static_cast<double>(k) + 0.25 + jitter / 2) / count);
    const Index before = cutter.work();
    for (const Axis axis : {0U, 1U})
      follow(through, axis, extent(frame, 1 - axis) * static_cast<double>(stride) / count);
    stride = 1 + (cutter.work() - before) / 400;  // a fine texture gets fewer scans
  }
  for (const Axis axis : {0U, 1U})
    found.jumps[axis] = aligned(medium.mean, std::move(crossings[axis]), axis, options.most_jumps);
  if (options.widest == Point{}) return found;
  for (const Slab& peak : hidden_peaks(medium.mean, frame, seen)) {
    if (peak.is_line) found.slabs[0].push_back({peak});  // a scan would pass it by
    for (const Axis axis : {0U, 1U}) follow(peak.span.from, axis, 0);
  }
  for (const Axis axis : {0U, 1U}) mark_straight_slabs(found, frame, axis);
  return found;
}

}  // namespace

std::vector<double> source_positions(const Medium& medium, Axis axis) {
  const Line across = axis == 0 ? Line::vertical : Line::horizontal;
  std::vector<double> positions;
  for (const LineSource& source : medium.sources) {
    if (source.line == across) positions.push_back(source.position);
  }
  return positions;
}

Survey survey(const Medium& medium, const Segment& frame, const SurveyOptions& options) {
  try {
    return is_smooth(medium.mean, frame) ? Survey{} : survey_valid(medium, frame, options);
  } catch (const InputError&) {
    return {};  // A method complains for itself, if it meets the point.
  }
}

}  // namespace dlpp
