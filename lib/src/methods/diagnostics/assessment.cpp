#include <dlpp/diagnostics/assessment.hpp>

#include <numeric>

#include <dlpp/base/progress.hpp>
#include <dlpp/model/lattice.hpp>

#include "base/nth.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "diagnostics/assessor.hpp"
#include "diagnostics/no_limit.hpp"

namespace dlpp {
namespace {

constexpr const AssessmentTuning& tuned = assessment_tuning;

struct Cause {
  Warning::Kind kind = Warning::Kind::unresolved;
  std::string text{};
};

/// Why a lattice is off, if its rows are plainly too few.
Cause cause_on_lattice(const Medium& medium, const Segment& frame, Index n) {
  const Lattice lattice(n, medium.box);
  for (const LineSource& source : medium.sources) {
    const auto shares_row = [&](double other) {
      return other != source.position && lattice.node(other) == lattice.node(source.position);
    };
    if (shares_row(nearest_to(source, frame)) ||
        std::ranges::any_of(medium.sources, [&](const LineSource& other) {
          return other.line == source.line && shares_row(other.position);
        })) {
      return {Warning::Kind::shared_row,
              fmt::format("the source on {} shares its row with another, or with an end that it "
                          "misses, so use a larger n, or ",
                          source.name())};
    }
  }
  // In a table, more sites would change what the user means by the medium, if each has one cell.
  const Site first = lattice.site(frame.from);
  const Site last = lattice.site(frame.to);
  if (frame.from == frame.to || !is_smooth(medium, frame) ||
      std::min(last.i - first.i, last.j - first.j) > tuned.few_sites)
    return {};
  return {Warning::Kind::few_sites,
          fmt::format("only {} x {} sites lie on the way, so use a larger n, or ",
                      last.i - first.i + 1, last.j - first.j + 1)};
}

/// Assesses the point with this index, with an effort that is its own.
using PointAssessment = std::function<void(std::size_t, Assessor&, const Effort&, Assessment&)>;

/// Calls `each` for every point, and adds the warnings that no bracket shows.
///
/// The points share the work in rounds. Each round divides what the settled points have left
/// equally among the others, so neither the threads nor the order of the points matter. A point
/// starts afresh in each round, because keeping thousands of brackets would take too much memory.
std::vector<Assessment> for_points(const Medium& medium, const std::vector<Point>& points,
                                   const SolveOptions& options, const Effort& effort,
                                   const PointAssessment& each) {
  const std::vector<Warning> common =
      lacks_of_limit(medium, frame_of_all(medium.box, options.from, points), options);
  std::vector<Assessment> found(points.size());
  std::vector<std::size_t> open(points.size());
  std::iota(open.begin(), open.end(), 0);
  std::vector<std::uint8_t> is_settled(points.size());
  Effort part = effort;
  part.least /= static_cast<double>(points.size());
  part.most = 0;
  for (auto left = static_cast<Index>(effort.most_for(points.size())); !open.empty();) {
    const Index share = std::min(static_cast<Index>(effort.most), left / std::ssize(open));
    if (static_cast<double>(share) < tuned.least_raise * part.most) break;
    part.most = std::max(1.0, static_cast<double>(share));
    in_parallel(0, std::ssize(open), [&](Index k) {
      const std::size_t p = nth(open, k);
      if (found[p].bracket.work > share) return;  // it has had more, for a gap that was asked for
      Assessor assessor(medium, options.from, points[p]);
      found[p] = {.warnings = common};
      add_new(found[p].warnings, missed_by_rounding(medium, assessor.frame()));
      each(p, assessor, part, found[p]);
      found[p].bracket = assessor.bracket();
      // Polishing has a budget of its own, and is too dear to repeat.
      is_settled[p] = !assessor.is_in_doubt() || options.method == Method::polished ? 1 : 0;
    });
    for (const std::size_t p : open) left -= is_settled[p] * std::min(found[p].bracket.work, share);
    std::erase_if(open, [&](std::size_t p) { return is_settled[p] != 0; });
  }
  return found;
}

double sites_between(const Segment& frame, Index n, Box box) {
  const Site first = Lattice(n, box).site(frame.from);
  const Site last = Lattice(n, box).site(frame.to);
  return static_cast<double>(last.i - first.i) * static_cast<double>(last.j - first.j);
}

/// Scheme (S) at many points, from one sweep. There is none if the points are few, if the sweep
/// would take long, or if it is refused: each point then finds out whether the fault is on its way.
std::optional<Vector> scheme_at_all(const Medium& medium, const std::vector<Point>& points,
                                    const SolveOptions& options) {
  if (points.size() <= tuned.few_points ||
      sites_between(frame_of_all(medium.box, options.from, points), options.n, medium.box) >
          tuned.affordable_sites)
    return std::nullopt;
  try {
    return solve_at(medium, points, options);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::vector<Assessment> logged(std::vector<Assessment> found) {
  for (const Assessment& one : found) logged(one.warnings);
  return found;
}

}  // namespace

Segment frame_of_all(Box box, Point from, const std::vector<Point>& points) {
  Segment all{from, from};
  for (const Point point : points) {
    frame_between(box, from, point);
    all.to = {std::max(all.to.x, point.x), std::max(all.to.y, point.y)};
  }
  return all;
}

std::vector<Assessment> assess_values(const Medium& medium, const std::vector<Point>& points,
                                      const SolveOptions& options, const Vector& values,
                                      const Effort& effort) {
  const Task task("bracket", effort.wanted_gap
                                 ? static_cast<double>(points.size()) * BracketOptions{}.work
                                 : effort.most_for(points.size()));
  const auto each = [&](std::size_t p, Assessor& assessor, const Effort& part, Assessment& one) {
    if (options.method == Method::polished) {
      const Polished polished = assessor.polish(effort.within);
      one.maximisers = polished.maximisers;
      // Many searches take long, so a WarningLog hears of each one as soon as it ends.
      add_new(one.warnings, logged(polished.warnings));
    }
    one.value = one.maximisers.empty() ? values(p) : one.maximisers.front().energy;
    if (effort.wanted_gap) add_new(one.warnings, assessor.narrow(*effort.wanted_gap));
    if (assessor.closeness(one.value, part) == Closeness::within) return;
    const Cause cause = options.method == Method::paper
                            ? cause_on_lattice(medium, assessor.frame(), options.n)
                            : Cause{};
    one.warnings.push_back(assessor.warning(
        cause.kind, "the value is", one.value,
        cause.text + (cause.text.empty() ? "use " : "") + "--method polished", !effort.wanted_gap));
  };
  return for_points(medium, points, options, effort, each);
}

std::vector<Assessment> assess_with(const Medium& medium, const std::vector<Point>& points,
                                    const SolveOptions& options, const Effort& effort) {
  require_continuum_limit(medium);
  const std::optional<double> gap = effort.wanted_gap;
  require(!gap || *gap > 0, "the gap must be positive, not {}", gap.value_or(0));
  const Vector values =
      options.method == Method::polished ? Vector{} : solve_at(medium, points, options);
  return assess_values(medium, points, options, values, effort);
}

std::vector<Assessment> assess(const Medium& medium, const std::vector<Point>& points,
                               const SolveOptions& options, std::optional<double> gap) {
  return logged(assess_with(medium, points, options, Effort::usual(gap)));
}

// A sample sees the medium at the same sites as scheme (S), which has neither its noise nor its
// bias. So (S) speaks for the lattice, unless L/n is right as it is, or (S) would take
// long.
std::vector<Assessment> assess(const Medium& medium, const std::vector<Point>& points,
                               const SampleOptions& options, const Vector& values) {
  validate(medium);
  require(values.size() == points.size(), "{} values are given for {} points", values.size(),
          points.size());
  Medium plain = medium;  // a diagonal source is exact on every lattice, but has no limit
  std::erase_if(plain.sources, [](const LineSource& one) { return one.line == Line::diagonal; });
  std::vector<Assessment> found(points.size());
  const Effort effort{tuned.least_work_beside_samples, tuned.most_work_beside_samples,
                      tuned.gap_beside_samples};
  const SolveOptions same_sites{.n = options.n, .from = options.from};
  const std::optional<Vector> scheme =
      plain.has_continuum_limit() ? scheme_at_all(plain, points, same_sites) : std::nullopt;
  const auto each = [&](std::size_t p, Assessor& assessor, const Effort& part, Assessment& one) {
    const double sites = sites_between(assessor.frame(), options.n, medium.box);
    double value = values(p);
    const bool is_comparable = medium.has_continuum_limit() && !std::isnan(value);
    const Effort first{part.least, std::min(part.most, sites / tuned.sites_per_work), part.gap};
    if (is_comparable && assessor.closeness(value, first) == Closeness::within) return;
    if (scheme) {
      value = (*scheme)(p);
    } else if (!is_comparable ||
               sites * static_cast<double>(points.size()) <= tuned.affordable_sites) {
      value = assessor.scheme(options.n);
    }
    if (assessor.closeness(value, part) == Closeness::within) return;
    const Cause cause = cause_on_lattice(plain, assessor.frame(), options.n);
    one.warnings.push_back(assessor.warning(
        cause.kind, value == values(p) ? "L/n is" : "scheme (S) on the same sites gives", value,
        "the samples are right for that lattice, but it does not show the medium as written: " +
            cause.text + "get U from solve --method polished",
        true));
  };
  if (plain.has_continuum_limit()) found = for_points(plain, points, same_sites, effort, each);
  for (std::size_t p = 0; p < found.size(); ++p) {
    found[p].value = values(p);
    if (options.n <= tuned.small_on_purpose || points[p] == options.from) found[p].warnings.clear();
    if (!medium.has_continuum_limit()) found[p].bracket = Assessment{}.bracket;
    add_new(found[p].warnings, unused_mean(medium));
  }
  return logged(found);
}

}  // namespace dlpp
