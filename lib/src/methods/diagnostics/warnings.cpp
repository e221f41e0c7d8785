#include <dlpp/diagnostics/warnings.hpp>

#include <dlpp/variational/energy.hpp>

#include "base/require.hpp"
#include "diagnostics/assessor.hpp"

namespace dlpp {

std::vector<Warning> warnings_in(const std::vector<Assessment>& assessments) {
  std::vector<Warning> warnings;
  for (const Assessment& one : assessments) add_new(warnings, one.warnings);
  return warnings;
}

std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SolveOptions& options) {
  validate(medium);
  if (points.empty() || !medium.has_continuum_limit()) return {};  // there is none to be off from
  return logged(warnings_in(assess_with(medium, points, options, {})));
}

template <class>
std::vector<Warning> warnings_for(const Medium& medium, const std::vector<Point>& points,
                                  const SampleOptions& options) {
  Vector unknown = Vector::from_shape({points.size()});
  unknown.fill(std::nan(""));
  return warnings_in(assess(medium, points, options, unknown));
}
template std::vector<Warning> warnings_for<>(const Medium&, const std::vector<Point>&,
                                             const SampleOptions&);

std::vector<Warning> warnings_for(const Medium& medium, const Curve& curve) {
  require(!curve.empty(), "the curve has no vertex");
  const double gained = energy(medium, curve);
  if (!medium.has_continuum_limit()) return {};
  Assessor assessor(medium, curve.front(), curve.back());
  if (assessor.closeness(gained, {}) == Closeness::within) return {};
  return logged({assessor.warning(Warning::Kind::short_curve, "the curve has the energy", gained,
                                  "use --method polished", true)});
}

}  // namespace dlpp
