// A jump that meets many sites is a straight line with a simple slope. The search finds one of its
// sites on a few columns, then the step to the next one, and then counts along the whole line.
#include "diagnostics/sites_on_jump.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <numbers>
#include <numeric>
#include <optional>
#include <set>

#include <dlpp/base/error.hpp>
#include <dlpp/model/lattice.hpp>

#include "diagnostics/assessor.hpp"
#include "diagnostics/tuning.hpp"
#include "energy/segment.hpp"

namespace dlpp {
namespace {

/// The side of a jump whose value a point on that jump takes.
enum class SideTaken : std::uint8_t { no_jump, below, above };

struct SplitLine {
  Site site;
  Index below = 0;
  Index above = 0;
};

/// Looks at the sites strictly between `first` and `last`.
struct SplitLineSearch {
  const Field* field = nullptr;
  Lattice lattice;
  Site first;
  Site last;

  bool holds(Site site) const {
    return site.i > first.i && site.i < last.i && site.j > first.j && site.j < last.j;
  }

  /// A point a little way from a site, in the direction of a step. It is no site itself.
  Point towards(Site site, Site step) const {
    const double share = 0.0382 / static_cast<double>(lattice.n());
    const auto [x, y] = lattice.point(site);
    return {x + share * static_cast<double>(step.i), y + share * static_cast<double>(step.j)};
  }

  std::vector<SideTaken> sides_at(const std::vector<Point>& points) const;
  std::vector<Site> on_slanting_jumps(Index column) const;
  std::optional<Site> step_along_jump(Site site) const;
  SplitLine count_along(Site site, Site step) const;
  std::optional<SplitLine> find() const;
};

std::vector<SideTaken> SplitLineSearch::sides_at(const std::vector<Point>& points) const {
  const double reach = 1e-13 * sum_of(lattice.point(last));  // some hundreds of roundings
  const auto values_at = [&](double shift) {
    std::vector<double> x(points.size());
    std::vector<double> y(points.size());
    std::vector<double> values(points.size());
    std::ranges::transform(points, x.begin(), &Point::x);
    std::ranges::transform(points, y.begin(), [&](Point point) { return point.y + shift; });
    if (!points.empty()) field->evaluate(x, y, values);
    return values;
  };
  const std::vector<double> below = values_at(-reach);
  const std::vector<double> on = values_at(0);
  const std::vector<double> above = values_at(reach);
  std::vector<SideTaken> sides(points.size(), SideTaken::no_jump);
  for (std::size_t k = 0; k < points.size(); ++k) {
    // At a zero of a continuous field the two sides differ too, but the point agrees with neither.
    const double jump = std::abs(above[k] - below[k]);
    if (!(jump > 1e-6 * std::max(above[k], below[k]))) continue;
    if (std::abs(on[k] - below[k]) < 1e-3 * jump) sides[k] = SideTaken::below;
    if (std::abs(on[k] - above[k]) < 1e-3 * jump) sides[k] = SideTaken::above;
  }
  return sides;
}

std::vector<Site> SplitLineSearch::on_slanting_jumps(Index column) const {
  std::vector<Point> points;
  for (Index j = first.j + 1; j < last.j; ++j) points.push_back(lattice.point({column, j}));
  std::vector<Site> on_jumps;
  std::vector<Point> beside;
  for (Index j = first.j; const SideTaken side : sides_at(points)) {
    const Site site{column, ++j};
    if (side == SideTaken::no_jump) continue;
    on_jumps.push_back(site);
    beside.push_back(towards(site, {1, 0}));
  }
  std::vector<Site> slanting;
  for (auto site = on_jumps.begin(); const SideTaken side : sides_at(beside)) {
    if (side == SideTaken::no_jump) slanting.push_back(*site);
    ++site;
  }
  return slanting;
}

std::optional<Site> SplitLineSearch::step_along_jump(Site site) const {
  constexpr Index longest = assessment_tuning.longest_step;
  std::vector<Site> steps;
  std::vector<Point> points;
  for (Index i = 1; i <= longest; ++i) {
    for (Index j = -longest; j <= longest; ++j) {
      if (j == 0 || std::gcd(i, j) != 1) continue;
      steps.push_back({i, j});
      points.push_back(towards(site, {i, j}));
    }
  }
  for (auto step = steps.begin(); const SideTaken side : sides_at(points)) {
    if (side != SideTaken::no_jump) return *step;
    ++step;
  }
  return std::nullopt;
}

SplitLine SplitLineSearch::count_along(Site site, Site step) const {
  std::vector<Point> points{lattice.point(site)};
  for (const Index sign : {-1, 1}) {
    const auto next = [&](Site one) { return Site{one.i + sign * step.i, one.j + sign * step.j}; };
    for (Site one = next(site); holds(one); one = next(one)) points.push_back(lattice.point(one));
  }
  const std::vector<SideTaken> sides = sides_at(points);
  return {site, std::ranges::count(sides, SideTaken::below),
          std::ranges::count(sides, SideTaken::above)};
}

std::optional<SplitLine> SplitLineSearch::find() const {
  // The golden ratio spreads the columns with no period that the sites of a line could avoid.
  std::set<Index> columns;
  const auto inner = static_cast<double>(last.i - first.i - 1);
  for (int k = 1; k <= assessment_tuning.sections && inner > 0; ++k)
    columns.insert(first.i + 1 + static_cast<Index>(inner * std::fmod(k * std::numbers::phi, 1)));
  Index followed = 0;
  for (const Index column : columns) {
    for (const Site site : on_slanting_jumps(column)) {
      if (++followed > assessment_tuning.sites_followed) return std::nullopt;
      const std::optional<Site> step = step_along_jump(site);
      const SplitLine line = step ? count_along(site, *step) : SplitLine{};
      if (std::min(line.below, line.above) >= assessment_tuning.sites_on_each_side) return line;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Warning> sites_on_jump(const Medium& medium, const std::vector<Point>& points, Index n,
                                   Point from) try {
  const Segment frame = frame_of_all(medium.box, from, points);
  const Lattice lattice(n, medium.box);
  for (const auto& [field, name] : bulk_fields(medium)) {
    if (field->needs_lattice()) continue;  // its indices are exact
    if (field->is_enclosed() && field->enclose(frame.rectangle()).rough == 0) continue;
    const std::optional<SplitLine> line =
        SplitLineSearch{field, lattice, lattice.site(frame.from), lattice.site(frame.to)}.find();
    if (!line) continue;
    const Point place = lattice.point(line->site);
    return {{Warning::Kind::sites_on_jump, place,
             fmt::format("at n = {}, a jump of {} passes through many sites, such as {}, and "
                         "rounding puts {} of them above it and {} below. That makes the error of "
                         "the lattice irregular in n and in space; move the jump by 1e-9, as in "
                         "'y > x - 0.2 + 1e-9'",
                         n, name, to_string(place), line->above, line->below)}};
  }
  return {};
} catch (const InputError&) {  // the field has no value beside some site, which assess() reports
  return {};
}

}  // namespace dlpp
