#include <dlpp/variational/bracket.hpp>

#include <dlpp/base/progress.hpp>

#include "base/number.hpp"
#include "base/require.hpp"
#include "bracket/refinement.hpp"

namespace dlpp {

Bracket bracket(const Medium& medium, Point end, const BracketOptions& options) {
  require(options.gap > 0, "the gap must be positive, not {}", options.gap);
  require(options.work >= 0 && options.memory >= 0,
          "the work and the memory of a bracket must not be negative, as {} or {} is", options.work,
          options.memory);
  const Task task("bracket", options.work);
  variational::Refinement refinement(medium, options.from, end, options.memory);
  const std::vector<Warning> warnings = logged(refinement.reach(options));
  Bracket found = refinement.bracket();
  found.warnings = warnings;
  return found;
}

// The digits are those that tell the two bounds apart, and each is rounded outwards.
std::string Bracket::text() const {
  const int digits = static_cast<int>(std::clamp(3 - std::log10(gap()), 4.0, 13.0));
  return fmt::format("[{:.{}g}, {:.{}g}]", rounded(lower, digits, std::floor), digits,
                     rounded(upper, digits, std::ceil), digits);
}

}  // namespace dlpp
