#include <dlpp/continuum/optimal_curve.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include <dlpp/variational/energy.hpp>

#include "base/interruption.hpp"
#include "continuum/interpolant.hpp"
#include "continuum/steps.hpp"
#include "energy/energy_meter.hpp"

namespace dlpp {
namespace {

/// The tuned numbers of the modified algorithm.
struct CurveTuning {
  /// An s this close to 0 or 1 is shallow: the energy changes like its square root, so finer s are
  /// tried there, and runs of such steps are straightened.
  double shallow = 0.05;
  /// Jumps that take more enclosures than this within one step are so many that they blur, and
  /// integrating across them would only cost time.
  Index enclosures_per_step = 150;
};
constexpr CurveTuning curve_tuning;

struct Step {
  double s;
  double length;
  Point to;
};

/// The step (1 - s, s) ε back from a point, cut short at the first line where U can jump.
Step step_from(const Interpolant& u, Point from, double s, double eps) {
  Step step{s, eps, {from.x - (1 - s) * eps, from.y - s * eps}};
  for (const Axis axis : {1U, 0U}) {
    const auto next = std::ranges::lower_bound(u.lines(axis), coordinate(from, axis));
    if (next == u.lines(axis).begin() || next[-1] <= coordinate(step.to, axis)) continue;
    const double length = (coordinate(from, axis) - next[-1]) / (axis == 0 ? 1 - s : s);
    step = {s, length, {from.x - (1 - s) * length, from.y - s * length}};
    coordinate(step.to, axis) = next[-1];
  }
  return step;
}

/// The steps to try from a point, with s decreasing.
std::vector<Step> steps_from(const Interpolant& u, Point from, const CurveOptions& options) {
  const double eps = options.eps;
  std::vector<Step> steps;
  if (from.y <= eps) steps.push_back({from.y / eps, eps, {from.x - (eps - from.y), 0}});
  if (from.x <= eps) steps.push_back({1 - from.x / eps, eps, {0, from.y - (eps - from.x)}});
  for (Index k = 0; k <= options.directions; ++k) {
    const double s = static_cast<double>(k) / static_cast<double>(options.directions);
    steps.push_back(step_from(u, from, s, eps));
    if (k == 0 || s * s > curve_tuning.shallow) continue;
    for (const double near : {s * s, 1 - s * s}) steps.push_back(step_from(u, from, near, eps));
  }
  std::ranges::stable_sort(steps, std::greater{}, &Step::s);
  return steps;
}

bool on_axis(Point point) { return point.x == 0 || point.y == 0; }

struct Move {
  double value = -std::numeric_limits<double>::infinity();
  Point to{};
};

/// The best step, and the right side of (5.20), leaving out any step along the line `avoid`.
Move best_step(const Medium& medium, const Interpolant& u, Point from, const CurveOptions& options,
               const LineSource* avoid = nullptr) {
  check_interruption();
  const double mean = medium.mean_at(from);
  const double sigma = medium.sigma_at(from);
  const auto clamped = [](Point to) { return Point{std::max(to.x, 0.0), std::max(to.y, 0.0)}; };
  // (5.20) freezes μ and σ over a step, which will not do beside a jump, unless there are
  // so many that they blur.
  const Segment reach{clamped({from.x - options.eps, from.y - options.eps}), from};
  const bool is_smooth = std::ranges::all_of(bulk_fields(medium), [&](const BulkField& part) {
    JumpFinder finder(*part.field, medium.box, curve_tuning.enclosures_per_step);
    return part.field->enclose(reach.rectangle()).rough == 0 ||
           !finder.pieces(reach).back().is_known;
  });
  EnergyMeter energy(medium);
  Move best;
  for (const auto [s, length, to] : steps_from(u, from, options)) {
    if (avoid != nullptr && avoid->contains(to)) continue;
    const double gain = is_smooth ? length * (mean + medium.source_along(from, to, from) +
                                              2 * sigma * std::sqrt(s * (1 - s)))
                                  : energy(clamped(to), from);
    const double value = (to == clamped(to) ? u(to) : 0) + gain;
    if (is_better_step(value, best.value)) best = {value, clamped(to)};
  }
  return best;
}

/// A step back along a source line, which stops at an axis or at a line across it.
Point step_along(const Medium& medium, Line line, Point from, double eps) {
  double& moving = line == Line::horizontal ? from.x : from.y;
  double stop = std::max(moving - eps, 0.0);
  for (const auto& source : medium.sources) {
    if (source.line != line && source.position < moving) stop = std::max(stop, source.position);
  }
  moving = stop;
  return from;
}

/// Follows a source line back to the best place to leave it, and takes the step that leaves. This
/// does not read U on the line, which (S) overestimates by h^(2/3) and so would hold the curve
/// there. Invariant: `best` is the best way to leave from any of the vertices so far.
void follow(const LineSource& source, const Medium& medium, const Interpolant& u,
            const CurveOptions& options, Curve& curve) {
  Move best;
  std::size_t kept = 0;
  for (double earned = 0;;) {
    const Point here = curve.back();
    const Move leave = on_axis(here) ? Move{u(here)} : best_step(medium, u, here, options, &source);
    if (earned + leave.value > best.value) {
      best = {earned + leave.value, leave.to};
      kept = curve.size();
    }
    if (on_axis(here)) break;
    curve.push_back(step_along(medium, source.line, here, options.eps));
    earned += energy(medium, {curve.back(), here});
  }
  curve.resize(kept);
  curve.push_back(best.to);
}

/// Replaces each run of shallow steps by its chord, if that earns more. Such a run crosses only a
/// few rows of the grid, too few for U to show its slope.
Curve straightened(const Medium& medium, const Curve& curve) {
  EnergyMeter energy(medium);
  const auto is_flat = [](Point a, Point b) {
    return b.y - a.y < curve_tuning.shallow * (b.x - a.x);
  };
  const auto is_steep = [](Point a, Point b) {
    return b.x - a.x < curve_tuning.shallow * (b.y - a.y);
  };
  Curve result{curve.front()};
  for (auto first = curve.begin(); first + 1 != curve.end();) {
    auto last = first + 1;
    const auto goes_on = [&](const auto& is) {
      return is(first[0], first[1]) && is(last[0], last[1]);
    };
    while (last + 1 != curve.end() && (goes_on(is_flat) || goes_on(is_steep))) ++last;
    const bool gains =
        last > first + 1 && energy(*first, *last) > energy({first, last + 1}) * (1 + 1e-9);
    result.insert(result.end(), gains ? last : first + 1, last + 1);
    first = last;
  }
  return result;
}

}  // namespace

Curve optimal_curve(const Medium& medium, const Grid& value, Point end,
                    const CurveOptions& options) {
  validate_steps(medium, end, options);
  const Interpolant u(medium, value);

  Curve curve{end};
  while (!on_axis(curve.back())) {
    const auto source = std::ranges::find_if(
        medium.sources, [&](const LineSource& line) { return line.contains(curve.back()); });
    if (source == medium.sources.end()) {
      curve.push_back(best_step(medium, u, curve.back(), options).to);
    } else {
      follow(*source, medium, u, options, curve);
    }
  }
  if (curve.back() != Point{}) curve.emplace_back();
  std::ranges::reverse(curve);
  return straightened(medium, curve);
}

}  // namespace dlpp
