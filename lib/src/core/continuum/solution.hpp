// What every method of solving (P) has in common: the checks before it and after it.
#pragma once

#include <functional>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/lattice.hpp>

namespace dlpp {

void require_valid(const Medium& medium, const SolveOptions& options);

/// In a very faint medium, σ² underflows and U would silently lose its square-root term.
void require_no_underflow(double value, Point point);

/// U on the whole lattice, from a method that gives its values.
Grid solve_with(const Medium& medium, const SolveOptions& options,
                const std::function<Array(const Lattice&)>& method);

/// solve() with scheme (S). A caller of this needs none of our other methods.
Grid solve_with_scheme(const Medium& medium, const SolveOptions& options);

}  // namespace dlpp
