#include "diagnostics/no_limit.hpp"

#include <fmt/format.h>

#include <optional>

#include <dlpp/base/error.hpp>
#include <dlpp/model/lattice.hpp>

#include "diagnostics/tuning.hpp"
#include "energy/pieces.hpp"

namespace dlpp {
namespace {

constexpr int sections = assessment_tuning.sections;

/// The section along an axis with the number k. It is off the middle of its strip, where a medium
/// may be symmetric.
Segment section_of(const Segment& frame, Axis axis, int k) {
  Segment section = frame;
  coordinate(section.from, 1 - axis) = coordinate(section.to, 1 - axis) =
      coordinate(frame.at((k + 0.382) / sections), 1 - axis);
  return section;
}

/// The number from `low` to `high` that has the fewest decimals, up to 13.
double plainest(double low, double high) {
  for (double unit = 1;; unit *= 10) {
    const double rounded = std::round(unit * (low + high) / 2) / unit;
    if ((rounded >= low && rounded <= high) || unit >= 1e13) return rounded;
  }
}

/// A line on which a field is larger than on both of its sides.
struct HeavyLine {
  Point place;
  double on;
  double beside;
  std::optional<double> position;  ///< if it is horizontal or vertical
};

/// The first such line that a curve can follow from one section to the next.
std::optional<HeavyLine> heavy_line(const Field& field, Box box, const Segment& frame, Axis axis) {
  JumpFinder finder(field, box, assessment_tuning.enclosures_per_section);
  std::vector<double> before;
  for (int k = 0; k < sections; ++k) {
    const Segment section = section_of(frame, axis, k);
    std::vector<double> here;
    const Pieces pieces = finder.pieces(section);
    if (!std::ranges::all_of(pieces, &Piece::is_known)) continue;  // left to the bracket
    for (const JumpFinder::Jump& jump : finder.jumps(section, pieces)) {
      const double beside = std::max(jump.before, jump.after);
      if (!(jump.on > 1.000001 * beside && is_valid_mean(jump.on))) continue;
      const double t = here.emplace_back((jump.from + jump.to) / 2);
      const auto earlier = std::ranges::upper_bound(before, jump.to);
      if (earlier == before.begin() || earlier[-1] < t - 1.5 / sections) continue;
      HeavyLine line{section.at(t), jump.on, beside, std::nullopt};
      if (earlier[-1] >= jump.from)
        line.position = plainest(coordinate(section.at(jump.from), axis),
                                 coordinate(section.at(jump.to), axis));
      return line;
    }
    before = here;
  }
  return std::nullopt;
}

std::optional<Warning> heavy_line_of_mean(const Medium& medium, const Segment& frame, Axis axis) {
  const auto line = heavy_line(medium.mean, medium.box, frame, axis);
  if (!line) return std::nullopt;
  const auto& [place, on, beside, position] = *line;
  if (position) {
    return Warning{Warning::Kind::line_as_mean, place,
                   fmt::format("the mean is {0:.4g} on the line {1}={2:.13g} alone, which a "
                               "lattice hits or misses by its n; write it as --source "
                               "{1}={2:.13g}:{3:.4g}",
                               on, "xy"[axis], *position, on - beside)};
  }
  return Warning{Warning::Kind::slow_bond, place,
                 fmt::format("the mean is {:.4g} on a slanting line through ({:.4g}, {:.4g}) "
                             "alone, for which no continuum limit holds (Section 5.3); give the "
                             "line a width or, if it is x = y, simulate it with --source "
                             "diagonal:{:.4g}",
                             on, place.x, place.y, on - beside)};
}

/// σ earns nothing along a horizontal or vertical line, so only a slanting one matters. The sum
/// μ + σ shows a line that takes the larger μ from one side and the larger σ from the other.
std::optional<Warning> heavy_line_of_sigma(const Medium& medium, const Segment& frame, Axis axis) {
  for (const auto& [field, name] :
       {std::pair{medium.sigma, "sigma"}, {joint_field(medium), "the mean plus sigma"}}) {
    const auto line = field ? heavy_line(*field, medium.box, frame, axis) : std::nullopt;
    if (!line || line->position) continue;
    return Warning{
        Warning::Kind::slow_bond, line->place,
        fmt::format("{} is {:.4g} on a slanting line through ({:.4g}, {:.4g}) alone, for "
                    "which no continuum limit holds (Section 5.3); give the line a "
                    "width, or the values of one of its sides",
                    name, line->on, line->place.x, line->place.y)};
  }
  return std::nullopt;
}

/// A source that adds to one mean in the continuum, and to another on some lattices.
std::optional<Warning> source_on_jump(const Medium& medium, const Segment& frame,
                                      const LineSource& source, const SolveOptions& options) {
  const Axis axis = axis_across(source);
  // On the lattice, the jump only has to lie between the line and its row.
  const bool is_lattice = options.method == Method::paper;
  double row = source.position;
  if (is_lattice) {
    const Lattice lattice(options.n, medium.box);
    row = lattice.coordinate(lattice.node(source.position));
  }
  JumpFinder finder(medium.mean, medium.box, assessment_tuning.enclosures_across_source);
  for (int k = 0, hits = 0; k < sections && source.position > 0; ++k) {
    Segment across = section_of(frame, axis, k);
    coordinate(across.from, axis) = std::min(row, source.position) * (1 - 1e-9);
    coordinate(across.to, axis) =
        std::min(source.position * (1 + 1e-9), coordinate(medium.box.corner(), axis));
    hits = finder.jumps(across, finder.pieces(across)).empty() ? 0 : hits + 1;
    if (hits < 2) continue;  // one may be an interface that only crosses the line
    Point place = across.from;
    coordinate(place, axis) = source.position;
    return Warning{
        Warning::Kind::source_on_jump, place,
        fmt::format("the source on {} lies on a jump of the mean, near ({:.4g}, {:.4g}), "
                    "so its row falls on either side by n, and the lattice has no limit; "
                    "move it off the jump ({} the mean as written on the line)",
                    source.name(), place.x, place.y,
                    is_lattice ? "the other methods take" : "this value takes")};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Warning> lacks_of_limit(const Medium& medium, const Segment& frame,
                                    const SolveOptions& options) try {
  std::optional<Warning> line;
  for (const Axis axis : {0U, 1U}) {
    if (line || extent(frame, 1 - axis) == 0 || is_smooth(medium, frame)) continue;
    line = heavy_line_of_mean(medium, frame, axis);
    if (!line) line = heavy_line_of_sigma(medium, frame, axis);
  }
  std::vector<Warning> warnings;
  if (line) warnings.push_back(*line);
  for (const LineSource& source : medium.sources) {
    if (source.strength.constant() == 0.0) continue;
    if (nearest_to(source, frame) != source.position) continue;
    if (auto warning = source_on_jump(medium, frame, source, options)) warnings.push_back(*warning);
  }
  return warnings;
} catch (const InputError& error) {  // a lattice may have passed over the place
  return {{Warning::Kind::unresolved, frame.to, error.what()}};
}

double nearest_to(const LineSource& source, const Segment& frame) {
  return std::clamp(source.position, coordinate(frame.from, axis_across(source)),
                    coordinate(frame.to, axis_across(source)));
}

std::vector<Warning> missed_by_rounding(const Medium& medium, const Segment& frame) {
  std::vector<Warning> warnings;
  for (const LineSource& source : medium.sources) {
    const double miss = std::abs(nearest_to(source, frame) - source.position);
    if (miss == 0 || miss > 1e-14 * source.position) continue;
    warnings.push_back({Warning::Kind::shared_row, frame.to,
                        fmt::format("no curve from {} to {} meets the source on {}, but only by "
                                    "rounding, and a lattice counts it; write both numbers alike",
                                    to_string(frame.from), to_string(frame.to), source.name())});
  }
  return warnings;
}

std::vector<Warning> unused_mean(const Medium& medium) {
  if (!medium.weight || medium.weight->mentions("mu") ||
      (medium.mean.constant() == 1.0 && medium.sources.empty()))
    return {};
  return {{Warning::Kind::unused_mean,
           {},
           fmt::format("the law '{0}' does not use mu, so the mean and the sources have no "
                       "effect; write mu into it, as in 'mu*({0})'",
                       medium.weight->text())}};
}

}  // namespace dlpp
