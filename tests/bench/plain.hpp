// The loops that a good C++ programmer would write: row by row, in O(n) memory, compiled with
// -O3 -march=native. Each returns the value at (1, 1).
#pragma once

#include <dlpp/base/index.hpp>

namespace plain {

double solve_constant(dlpp::Index n);
double solve_two_bumps(dlpp::Index n);

/// With the (n + 1)² means of an array. The benchmark of the Python package calls it.
extern "C" double solve_array(const double* means, dlpp::Index n);

/// The mean of L/n over some samples of exponential weights.
double simulate(dlpp::Index n, dlpp::Index samples);

/// Takes `count` square roots of independent vectors with the given lanes: the ceiling for (S).
/// It returns NaN if this processor has no such vectors.
double square_roots(dlpp::Index count, int lanes);

}  // namespace plain
