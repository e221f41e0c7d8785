// The tuned numbers of the accurate method. `make accuracy` draws the errors that they give.
#pragma once

#include <dlpp/base/index.hpp>

namespace dlpp::accurate {

struct Tuning {
  /// The ρ of kernel.hpp. ρ = 0 is the backward difference formula, with error constant 1/3; ρ = 1
  /// is the trapezoidal rule, with 1/12 but no damping. This one has 0.19, and damps well.
  double trend_memory = 0.4;

  /// The two updates must differ by less than agreement/√n of the step's energy. Less trips on λ2
  /// at n = 250, and more raises the error at oblique jumps.
  double agreement = 0.7;

  /// The mesh is graded anew behind at most cells/cells_per_root jumps. Where U is in fact smooth
  /// there, that overshoots: by 25% of the piece's energy on 2 cells, 2% on 16, and 0.1% on 64.
  Index cells_per_root = 64;
};

constexpr Tuning tuning;

}  // namespace dlpp::accurate
