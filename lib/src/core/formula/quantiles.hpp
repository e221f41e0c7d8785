// Tables of a quantile function of one fixed shape, for a u that the generator can give.
//
// With m = min(u, 1 - u), each binade of m is cut into equal pieces, and each piece has a
// polynomial. So the pieces shrink with the tails, and the bits of m are the index.
#pragma once

#include <memory>
#include <vector>

#include <dlpp/base/index.hpp>

namespace dlpp::formula {

/// The gamma quantile has no value for a larger shape.
constexpr double most_shape = 1e8;

struct QuantileTable {
  static constexpr int binades = 52;    ///< of m, from 2^-53 to 1/2
  static constexpr int piece_bits = 5;  ///< a binade has 2^piece_bits pieces
  static constexpr int terms = 5;       ///< a logarithm is then good to 2e-11
  static constexpr Index pieces = Index{binades} << piece_bits;

  /// For u ≤ 1/2 and then for u > 1/2, by rising m: the coefficients of 1, t, t², ..., where t goes
  /// from -1/2 to 1/2 across a piece.
  std::vector<double> coefficients;
};

/// Of normal(u)/(u - 1/2), which keeps the relative accuracy where the quantile passes 0.
std::shared_ptr<const QuantileTable> normal_table();

/// Of ln gamma(u, shape). It is null for a shape so small that a table would be too coarse.
std::shared_ptr<const QuantileTable> log_gamma_table(double shape);

/// ln x without a table, where the gamma law has the masses below[k] and above[k] around x. It is a
/// vector kernel, with an overrun.
void log_gamma_quantiles(const double* below, const double* above, double shape, double* result,
                         Index count);

}  // namespace dlpp::formula
