#include <dlpp/analysis/warnings.hpp>

#include <algorithm>

#include <dlpp/model/lattice.hpp>
#include <dlpp/variational/energy.hpp>

#include "analysis/thin_features.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

/// The warnings about one point.
class Inspection {
 public:
  Inspection(const Medium& medium, Point point, const SolveOptions& options)
      : medium_(&medium),
        lattice_(options.n, medium.box),
        frame_{options.from, point},
        method_(options.method) {
    require_inside(medium.box, options.from);
    require_inside(medium.box, point);
    require(frame_.is_monotone(), "no up/right curve leads from {} to {}", to_string(frame_.from),
            to_string(point));
  }

  /// A lattice rounds both ends down to sites, and then counts the weights at both.
  std::optional<Warning> few_sites() const {
    const auto n = static_cast<double>(lattice_.n());
    const Site first = lattice_.site(frame_.from);
    const Site last = lattice_.site(frame_.to);
    const double mean = medium_->mean(lattice_.point(last));
    const double ratio = mean > 0 && mean <= max_mean ? deviation(medium_->law, mean) / mean : 1;
    const auto shape = [&](double a, double b) { return a + b + 2 * ratio * std::sqrt(a * b); };
    const auto a = static_cast<double>(last.i - first.i);
    const auto b = static_cast<double>(last.j - first.j);
    const double value = shape(n * frame_.dx(), n * frame_.dy());
    const double error = std::abs(value - shape(a, b)) + 0.4 * (shape(a + 1, b + 1) - shape(a, b));
    const bool is_plain = medium_->mean.constant() && medium_->sources.empty();
    if (method_ == Method::paper && error > Scrutiny{}.tolerance * value) {
      return Warning{
          Warning::Kind::few_sites, frame_.to,
          fmt::format(
              "only {} x {} sites lie on the way to {}, too few for the continuum limit; use a "
              "larger n, or --method accurate or polished",
              a + 1, b + 1, to_string(frame_.to))};
    }
    if (method_ != Method::accurate || n >= 64 || is_plain) return std::nullopt;
    return Warning{Warning::Kind::few_sites, frame_.to,
                   fmt::format("n = {} gives too few cells on the way to {}; use a larger n", n,
                               to_string(frame_.to))};
  }

  /// A source that adds to one mean in the continuum, and to another on some lattices.
  std::optional<Warning> source_on_jump(const LineSource& source) const {
    if (!is_met(source) || source.position == 0 || source.strength.constant() == 0.0)
      return std::nullopt;
    const Axis axis = axis_across(source);
    // On the lattice, the jump only has to lie between the line and its row.
    const double row = method_ == Method::paper
                           ? lattice_.coordinate(lattice_.node(source.position))
                           : source.position;
    Cutter cutter(medium_->mean, medium_->box, 1000);
    constexpr int probes = 64;
    for (int k = 0, hits = 0; k < probes; ++k) {
      Point place = frame_.at((k + 0.382) / probes);
      coordinate(place, axis) = source.position;
      Segment across{place, place};
      coordinate(across.from, axis) = std::min(row, source.position) * (1 - 1e-9);
      coordinate(across.to, axis) =
          std::min(source.position * (1 + 1e-9), coordinate(medium_->box.corner(), axis));
      hits = cutter.jumps(across, cutter.pieces(across)).empty() ? 0 : hits + 1;
      if (hits < 2) continue;  // one may be an interface that only crosses the line
      return Warning{
          Warning::Kind::source_on_jump, place,
          fmt::format("the source on {} lies on a jump of the mean, near ({:.4g}, {:.4g}), "
                      "so its row falls on either side by n, and the lattice has no limit; "
                      "move it off the jump ({} the mean as written on the line)",
                      source.name(), place.x, place.y,
                      method_ == Method::paper ? "the other methods take" : "this value takes")};
    }
    return std::nullopt;
  }

  /// A source whose row holds, or borders on, another one; or which the curves cannot reach.
  std::optional<Warning> shared_row(const LineSource& source) const {
    if (method_ != Method::paper || !is_met(source)) return std::nullopt;
    const Axis axis = axis_across(source);
    Point place = frame_.at(0.5);
    coordinate(place, axis) = source.position;
    const auto advice = [&](const std::string& trouble) {
      return Warning{Warning::Kind::shared_row, place,
                     fmt::format("at n = {}, {}; use a larger n, or --method accurate or polished",
                                 lattice_.n(), trouble)};
    };
    for (const LineSource& other : medium_->sources) {
      const Index rows = lattice_.node(other.position) - lattice_.node(source.position);
      if (other.line != source.line || other.position <= source.position || rows > 8 ||
          !is_met(other))
        continue;
      return advice(fmt::format(
          "the sources on {} and {} {}", source.name(), other.name(),
          rows == 0 ? "share a row, and add up" : "lie only a few rows apart, and blur"));
    }
    if (is_between(source)) return std::nullopt;
    return advice(
        fmt::format("the source on {} counts, though no curve from {} to {} meets it, as it shares "
                    "a row with an end",
                    source.name(), to_string(frame_.from), to_string(frame_.to)));
  }

 private:
  static Axis axis_across(const LineSource& source) {
    return source.line == Line::vertical ? 0 : 1;
  }

  bool is_between(const LineSource& source) const {
    const Axis axis = axis_across(source);
    return source.position >= coordinate(frame_.from, axis) &&
           source.position <= coordinate(frame_.to, axis);
  }

  /// Whether the method counts the source.
  bool is_met(const LineSource& source) const {
    if (source.line == Line::diagonal) return false;
    if (method_ != Method::paper) return is_between(source);
    const Axis axis = axis_across(source);
    const Index row = lattice_.node(source.position);
    return row >= lattice_.node(coordinate(frame_.from, axis)) &&
           row <= lattice_.node(coordinate(frame_.to, axis));
  }

  const Medium* medium_;
  Lattice lattice_;
  Segment frame_;
  Method method_;
};

}  // namespace

std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SolveOptions& options) {
  validate(medium);
  if (!medium.is_macroscopic()) return {};  // there is no limit to be off from
  std::vector<Warning> warnings;
  const auto add = [&](const std::optional<Warning>& warning) {
    if (warning) add_new(warnings, {*warning});
  };
  // Many points share the scans of a few.
  const Scrutiny scrutiny{.scans = std::clamp<Index>(800 / (std::ssize(points) + 1), 24, 200)};
  for (const Point point : points) {
    const Inspection inspection(medium, point, options);
    add(inspection.few_sites());
    add(thin_feature(medium, point, options, scrutiny));
    for (const LineSource& source : medium.sources) {
      add(inspection.source_on_jump(source));
      add(inspection.shared_row(source));
    }
  }
  return warnings;
}

// A sample sees the medium at the same sites as scheme (S).
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SampleOptions& options) {
  if (medium.weight && !medium.weight->mentions("mu") &&
      (medium.mean.constant() != 1.0 || !medium.sources.empty())) {
    return {{Warning::Kind::unused_mean,
             {},
             fmt::format("the law '{0}' does not use mu, so the mean and the sources have no "
                         "effect; write mu into it, as in 'mu*({0})'",
                         medium.weight->text())}};
  }
  return warnings_for(medium, points, SolveOptions{.n = options.n});
}

std::vector<Warning> warnings_for(const Medium& medium, const Curve& curve) {
  require(!curve.empty(), "the curve has no vertex");
  const double gained = energy(medium, curve);
  const double value = estimate_value(medium, {curve.front(), curve.back()}, 1000);
  if (gained >= 0.992 * value) return {};  // with the error of the value, that makes 1%
  return {
      {Warning::Kind::short_curve, curve.back(),
       fmt::format("the curve to {} has the energy {:.4g}, though U is about {:.4g}; use --method "
                   "polished, or a smaller --eps and a larger n",
                   to_string(curve.back()), gained, value)}};
}

}  // namespace dlpp
