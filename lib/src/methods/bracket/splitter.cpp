#include "bracket/splitter.hpp"

#include <limits>

#include "bracket/bracket_tuning.hpp"
#include "bracket/chart.hpp"

namespace dlpp::variational {
namespace {

double nearest_valid(double mean) { return std::fmin(std::fmax(mean, 0), 2 * max_mean); }

/// Whether a field varies by more than rounding, as far as its bounds tell.
bool varies(const Bounds& found, const Rectangle& area) {
  return std::isinf(found.high) ||
         (area.low != area.high && found.high - found.low > 1e-14 * nearest_valid(found.high));
}

}  // namespace

Splitter::Splitter(const Medium& medium, const Segment& frame, double longest)
    : medium_(&medium), frame_(frame), longest_(longest), joint_(joint_field(medium)) {
  checks_.emplace_back(medium.mean, "the mean");
  for (const LineSource& source : medium.sources)
    checks_.emplace_back(source.strength, "the source on " + source.name());
  if (medium.sigma) checks_.emplace_back(*medium.sigma, "sigma");
  for (Axis axis = 0; const auto& positions : source_positions(medium)) {
    for (const double position : positions) {
      for (const double edge : {position, double_after(position)})
        insert(source_edges_[axis], edge);
    }
    ++axis;
  }
}

Bounds Splitter::checked_bounds(const Field& field, std::size_t check, const Rectangle& area,
                                bool is_cell) {
  const Point spacing{frame_.dx() / bracket_tuning.samples, frame_.dy() / bracket_tuning.samples};
  const Bounds found = field.bounds(area, spacing);
  if (is_cell) checks_[check].add(area, found);
  work += found.work;
  return found;
}

// On the line of a source, this bounds μ + μ_s.
Bounds Splitter::mean_on(const Rectangle& area, bool is_cell) {
  Bounds sum = checked_bounds(medium_->mean, 0, area, is_cell);
  const Point middle{area.middle(0), area.middle(1)};
  if (!sum.rough && area.side(0) > 0 && area.side(1) > 0 && !is_valid_mean(sum.centre))
    medium_->mean_at(middle);  // which names the fault
  for (std::size_t k = 0; k < medium_->sources.size(); ++k) {
    const LineSource& source = medium_->sources[k];
    if (area.side(axis_across(source)) > 0 || !source.contains(middle)) continue;
    const Bounds more = checked_bounds(source.strength, k + 1, area, is_cell);
    if (!more.rough && !is_valid_mean(more.centre) && area.low != area.high)
      source.strength_at(middle);
    sum = sum + more;
  }
  return sum;
}

// These bounds only guide the splitting, so one sum of all the fields will do.
Bounds Splitter::bounds_on(const Rectangle& area) {
  const Bounds mean = mean_on(area, false);
  return medium_->sigma ? mean + checked_bounds(*medium_->sigma, 0, area, false) : mean;
}

void Splitter::bound(Cell& cell) {
  const Rectangle area = closed(cell);
  const Bounds found = mean_on(area, true);
  const auto worth = [&](double mean) { return mean + deviation(law(), mean); };
  cell.top = nearest_valid(found.high);
  cell.plane = found.centre + found.rest;
  cell.slope = found.slope;
  cell.top_excess = varies(found, area) ? worth(cell.top) - worth(nearest_valid(found.low)) : 0;
  cell.plane_excess = 2 * found.rest;
  cell.is_rough = found.rough;
  cell.is_line = area.side(0) == 0 || area.side(1) == 0;
  cell = with_mean_as_basis(cell);
  if (!cell.is_line) bound_sigma(cell, nearest_valid(found.low));
}

void Splitter::bound_sigma(Cell& cell, double least_mean) {
  if (!medium_->sigma) return;
  const Rectangle area = closed(cell);
  const Bounds found = checked_bounds(*medium_->sigma, checks_.size() - 1, area, true);
  if (!found.rough && !is_valid_mean(found.centre))
    medium_->sigma_at({area.middle(0), area.middle(1)});  // which names the fault
  cell.basis = {nearest_valid(found.high), found.centre + found.rest, found.slope};

  // Where μ lies below its bound m, the difference makes up for as much of σ, because
  // 2 sqrt(dx dy) ≤ dx + dy. So the largest μ + σ - m bounds σ well enough. That matters on an
  // interface with the larger μ on one side and the larger σ on the other.
  if (joint_ && cell.is_rough && found.rough) {
    constexpr double rounded_up = 1 + 4 * std::numeric_limits<double>::epsilon();
    const double sum = checked_bounds(*joint_, 0, area, false).high * rounded_up;
    if (sum - cell.top < cell.basis.top) cell.basis.top = std::max(sum - cell.top, 0.0);
  }
  const double mean_excess = cell.top_excess > 0 ? cell.top - least_mean : 0;
  const double sigma_excess = varies(found, area) ? cell.basis.top - nearest_valid(found.low) : 0;
  cell.top_excess = mean_excess + std::max(sigma_excess, 0.0);
  cell.plane_excess = cell.plane_excess / 2 + found.rest;
  cell.is_rough = cell.is_rough || found.rough;
}

Cell Splitter::whole() {
  Cell cell;
  cell.low = frame_.hull().low;
  cell.high = {double_after(frame_.to.x), double_after(frame_.to.y)};
  bound(cell);
  cell.direction = direction_of(cell.side(0), cell.side(1));
  return cell;
}

std::optional<Axis> Splitter::long_axis(const Cell& cell) const {
  if (longest_ >= 1) return std::nullopt;
  for (const Axis axis : {0U, 1U}) {
    if (cell.side(axis) > longest_ * extent(frame_, axis) && closed(cell).side(axis) > 0)
      return axis;
  }
  return std::nullopt;
}

bool Splitter::must_split(const Cell& cell) const {
  return long_axis(cell) || std::ranges::any_of(std::array{Axis{0}, Axis{1}}, [&](Axis axis) {
           const auto next = std::ranges::upper_bound(source_edges_[axis], cell.low[axis]);
           return next != source_edges_[axis].end() && *next < cell.high[axis];
         });
}

double Splitter::priority(const Cell& cell) const {
  if (cell.top_excess == 0 ||
      (double_after(cell.low[0]) == cell.high[0] && double_after(cell.low[1]) == cell.high[1]))
    return 0;
  const double length = (cell.side(0) + cell.side(1)) / (frame_.dx() + frame_.dy());
  return Chart(cell, law()).excess * length * std::sqrt(length);
}

void Splitter::search(const Rectangle& area) {
  for (const Axis axis : {0U, 1U}) {
    Rectangle strip = area;  // off the middle, where a medium may be symmetric
    strip.low[1 - axis] += 0.37 * area.side(1 - axis);
    strip.high[1 - axis] -= 0.29 * area.side(1 - axis);
    lines_.search([&](const Rectangle& part) { return bounds_on(part); }, strip, axis,
                  bracket_tuning.enclosures_for_lines);
  }
}

// The middle row and column show along which axis the bound is poor, unless both miss the cause.
Axis Splitter::steeper_axis(const Rectangle& area, const Cell& cell) {
  if (area.side(0) == 0 || area.side(1) == 0) return area.side(0) == 0 ? 1 : 0;
  if (const auto axis = long_axis(cell)) return *axis;
  const bool is_linear = !cell.is_rough && cell.plane_excess < cell.top_excess / 2;
  Pair loss{};
  for (const Axis axis : {0U, 1U}) {
    Rectangle section = area;
    section.low[1 - axis] = section.high[1 - axis] = area.middle(1 - axis);
    const Bounds found = bounds_on(section);
    const double range = found.high - found.low;
    loss[axis] =
        is_linear ? 2 * found.rest + range * range / std::max(cell.top, cell.basis.top) / 4 : range;
  }
  const double all = is_linear ? cell.plane_excess : cell.top_excess / 2;
  if (!(loss[0] + loss[1] > all / 8 && loss[0] + loss[1] < HUGE_VAL)) loss = {1, 1};
  return loss[0] * std::sqrt(area.side(0)) >= loss[1] * std::sqrt(area.side(1)) ? 0 : 1;
}

// The edges of sources come first, then straight lines, and only then plain halves.
std::array<Cell, 2> Splitter::split(Cell cell) {
  const Rectangle area = closed(cell);
  std::array<std::span<const double>, 2> cuts;
  for (const Axis axis : {0U, 1U}) cuts[axis] = within(source_edges_[axis], area, axis);
  const auto has_cuts = [&] { return !cuts[0].empty() || !cuts[1].empty(); };
  const auto take_lines = [&] {
    for (const Axis axis : {0U, 1U}) cuts[axis] = within(lines_.along(axis), area, axis);
  };
  if (!has_cuts() && cell.is_rough) take_lines();
  if (!has_cuts() && cell.is_rough && cell.splits++ % bracket_tuning.splits_between_searches == 0) {
    search(area);
    take_lines();
  }
  if (has_cuts()) cell.splits = 0;

  const Axis axis =
      has_cuts() ? (cuts[0].size() >= cuts[1].size() ? 0 : 1) : steeper_axis(area, cell);
  const double cut = has_cuts() ? cuts[axis][cuts[axis].size() / 2]
                                : std::max(area.middle(axis), double_after(area.low[axis]));
  std::array parts{cell, cell};
  parts[0].high[axis] = parts[1].low[axis] = cut;
  for (Cell& part : parts) bound(part);
  return parts;
}

std::string Splitter::mismatch() {
  for (BoundsCheck& check : checks_) {
    if (const std::string& found = check.mismatch(); !found.empty()) return found;
  }
  return "";
}

double Splitter::cells_between_lines() const {
  return static_cast<double>(lines_.along(0).size() + 1) *
         static_cast<double>(lines_.along(1).size() + 1);
}

}  // namespace dlpp::variational
