#include "plain.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <vector>

#ifdef __AVX2__
#include <immintrin.h>
#endif

namespace plain {
namespace {

using dlpp::Index;

template <class Mean>
double solve(Index n, Mean mean) {
  const double h = 1 / static_cast<double>(n);
  std::vector<double> row(static_cast<std::size_t>(n + 1));
  for (Index i = 0; i <= n; ++i) {
    double south = 0;
    for (Index j = 0; double& west : row) {
      const double mu = mean(static_cast<double>(i) * h, static_cast<double>(j++) * h);
      const double gap = west - south;
      west = south =
          0.5 * (west + south) + h * mu + 0.5 * std::sqrt(gap * gap + 4 * h * h * mu * mu);
    }
  }
  return row.back();
}

/// Eight chains are enough to keep the divider busy.
template <class Vector, class Root>
double chains(Index steps, Vector start, Root root) {
  struct Chain {
    Vector value;
  };
  std::array<Chain, 8> all{};
  for (double offset = 0; Chain & chain : all) chain.value = start + offset++;
  for (Index step = 0; step < steps; step += 8) {
    for (Chain& chain : all) chain.value = root(chain.value + start);
  }
  for (const Chain& chain : all) start += chain.value;
  return start[0];
}

}  // namespace

double solve_constant(Index n) {
  return solve(n, [](double, double) { return 1.0; });
}

double solve_two_bumps(Index n) {
  return solve(n, [](double x, double y) {
    return std::exp(-10 * ((x - 0.25) * (x - 0.25) + (y - 0.75) * (y - 0.75))) +
           std::exp(-10 * ((x - 0.75) * (x - 0.75) + (y - 0.25) * (y - 0.25)));
  });
}

double solve_array(const double* means, Index n) {
  return solve(n, [&](double, double) { return *means++; });
}

double simulate(Index n, Index samples) {
  std::mt19937_64 engine(1);
  std::exponential_distribution<double> weight(1);
  std::vector<double> row(static_cast<std::size_t>(n + 1));
  double sum = 0;
  for (Index sample = 0; sample < samples; ++sample) {
    std::ranges::fill(row, 0.0);
    for (Index i = 0; i <= n; ++i) {
      double south = 0;
      for (double& west : row) west = south = std::max(west, south) + weight(engine);
    }
    sum += row.back();
  }
  return sum / static_cast<double>(n * samples);
}

double square_roots([[maybe_unused]] Index count, [[maybe_unused]] int lanes) {
#ifdef __AVX512F__
  if (lanes == 8)
    return chains(count / 8, _mm512_set1_pd(0.7),
                  [](__m512d v) { return _mm512_maskz_sqrt_pd(0xFF, v); });
#endif
#ifdef __AVX2__
  if (lanes == 4)
    return chains(count / 4, _mm256_set1_pd(0.7), [](__m256d v) { return _mm256_sqrt_pd(v); });
  if (lanes == 2)
    return chains(count / 2, _mm_set1_pd(0.7), [](__m128d v) { return _mm_sqrt_pd(v); });
#endif
  return std::nan("");
}

}  // namespace plain
