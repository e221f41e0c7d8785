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
  /// Scheme (S), as printed. The paper proves that it converges, and its error is about h ln(1/h).
  paper,
  /// A mesh method that uses at least n nodes a side, and has second order where U is smooth. No
  /// proof of convergence covers it.
  accurate,
  /// The energy of the best curve that polish() finds. It works at single points only. It gives
  /// nine digits where the curve crosses jumps, and six where it runs along a curved jump.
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

/// Returns U on the lattice, from `options.from` to the far corner of the box. Throws InputError
/// for the polished method, and for a medium with no continuum limit (see Medium::why_no_limit()).
Grid solve(const Medium& medium, const SolveOptions& options = {});

/// Returns U at the points, without storing a grid: the mesh methods need memory of order n, not
/// n². assess() also bounds the errors. Throws InputError if the medium has no continuum limit, or
/// if a point is outside the box or cannot be reached from `options.from`.
Vector solve_at(const Medium& medium, const std::vector<Point>& points,
                const SolveOptions& options = {});
double solve_at(const Medium& medium, Point point, const SolveOptions& options = {});

}  // namespace dlpp
