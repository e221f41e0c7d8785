#include "formula/quantiles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/lanes.hpp"
#include "formula/program.hpp"

namespace dlpp::formula {
namespace {

using Table = QuantileTable;
using Polynomial = std::array<double, Table::terms>;

/// Near Chebyshev's nodes, and short enough in binary for 1 - 2m to be exact where it is small.
constexpr Polynomial abscissas{-61.0 / 128, -38.0 / 128, 0, 38.0 / 128, 61.0 / 128};
constexpr Index samples = Table::pieces * Table::terms;

/// The m of each node of each piece.
Buffer<> tail_masses() {
  constexpr Index per_binade = Index{1} << Table::piece_bits;
  Buffer<> masses(samples, 0.5);
  for (Index piece = 0, k = 0; piece < Table::pieces; ++piece) {
    const auto middle = static_cast<double>(per_binade + piece % per_binade) + 0.5;
    const int exponent = static_cast<int>(piece / per_binade) - 53 - Table::piece_bits;
    for (const double t : abscissas) masses[k++] = std::ldexp(middle + t, exponent);
  }
  return masses;
}

/// Appends the polynomial through the values at the nodes of each piece, by divided differences.
void append_side(Table& table, const Buffer<>& values) {
  for (Index piece = 0; piece < Table::pieces; ++piece) {
    Polynomial c{};
    std::copy_n(&values[piece * Table::terms], c.size(), c.begin());
    for (std::size_t order = 1; order < c.size(); ++order) {
      for (std::size_t k = c.size() - 1; k >= order; --k)
        c[k] = (c[k] - c[k - 1]) / (abscissas[k] - abscissas[k - order]);
    }
    for (std::size_t order = c.size() - 1; order-- > 0;) {
      for (std::size_t k = order; k + 1 < c.size(); ++k) c[k] -= abscissas[order] * c[k + 1];
    }
    table.coefficients.insert(table.coefficients.end(), c.begin(), c.end());
  }
}

}  // namespace

std::shared_ptr<const QuantileTable> normal_table() {
  static const auto shared = [] {
    Buffer<> values = tail_masses();
    for (Index k = 0; k < samples; ++k)
      values[k] = value_of(Operation::normal, values[k]) / (values[k] - 0.5);
    Table table;
    append_side(table, values);
    append_side(table, values);
    return std::make_shared<const Table>(std::move(table));
  }();
  return shared;
}

std::shared_ptr<const QuantileTable> log_gamma_table(double shape) {
  if (!(shape >= 0.01)) return nullptr;
  const Buffer<> tail = tail_masses();
  Buffer<> rest = tail;
  for (Index k = 0; k < samples; ++k) rest[k] = 1 - tail[k];
  Table table;
  Buffer<> values(samples);
  log_gamma_quantiles(tail.data(), rest.data(), shape, values.data(), samples);
  append_side(table, values);
  log_gamma_quantiles(rest.data(), tail.data(), shape, values.data(), samples);
  append_side(table, values);
  return std::make_shared<const Table>(std::move(table));
}

}  // namespace dlpp::formula
