// The continuum limit: the value U of the variational problem (2.4), which solves
//
//     (U_x - μ)₊ (U_y - μ)₊ = σ².                                                        (P)
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include <dlpp/model/grid.hpp>
#include <dlpp/model/medium.hpp>

namespace dlpp {

enum class Method : std::uint8_t {
  /// Scheme (S), as printed. It provably converges; the error is about h ln(1/h).
  paper,
  /// Second order where U is smooth, on at least n nodes a side. No proof covers it.
  accurate,
  /// The energy of the best curve that polish() finds: at points only, to nine digits across
  /// jumps, and to six along a curved one.
  polished
};

constexpr std::string_view to_string(Method method) {
  return method == Method::paper ? "paper" : method == Method::accurate ? "accurate" : "polished";
}

struct SolveOptions {
  Index n = 1000;  ///< nodes per unit length: h = 1/n
  Method method = Method::paper;
  Point from{};      ///< where curves start; any point but the origin gives W(from, ·) of (2.7)
  Index stride = 1;  ///< the grid keeps every stride-th node
};

/// U on the lattice, from `from` to the far corner. Throws InputError for a diagonal source, and
/// for the polished method.
Grid solve(const Medium& medium, const SolveOptions& options = {});

/// U at some points, with the mesh methods in memory that grows with n and not n². assess() bounds
/// their errors.
Vector solve_at(const Medium& medium, const std::vector<Point>& points,
                const SolveOptions& options = {});
double solve_at(const Medium& medium, Point point, const SolveOptions& options = {});

}  // namespace dlpp
