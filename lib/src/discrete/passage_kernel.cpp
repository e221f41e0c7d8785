// With X the weight of a site, the passage time (1.10) and the free energy F = ln Z/β of (1.4) obey
//
//     L(i, j) = max(L(i - 1, j), L(i, j - 1)) + X,
//     F(i, j) = ln(exp(β F(i - 1, j)) + exp(β F(i, j - 1)))/β + X.
#include "discrete/passage_kernel.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "discrete/passage_kernel.cpp"
#include <hwy/foreach_target.h>

#include "base/vector_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {

/// ν = 1/ln(1 + 1/μ), with Kahan's correction for the rounding of 1 + 1/μ.
HWY_INLINE Reals geometric_scale(Reals mean) {
  const Reals z = all(1) / mean;
  const Reals sum = all(1) + z;
  const Reals scale = (sum - all(1)) / (z * log_of_normal<11>(sum));
  return hn::IfThenElseZero(mean > all(1e-300), hn::IfThenElse(sum == all(1), mean, scale));
}

void weight_scales(sweep::Means means, Law law, double* scales, Index count) {
  for (Index k = 0; k < count; k += lanes) {
    const Reals mean = load(means.bulk + k) + load(means.source + k);
    store(law == Law::geometric ? geometric_scale(mean) : mean, scales + k);
  }
}

/// ln(1 + e^-t) for t ≥ 0, which is 2 atanh(s) with s = 1/(1 + 2e^t) ≤ 1/3.
HWY_INLINE Reals soft_excess(Reals t) {
  constexpr auto series = economised<10>(1.0 / 9, [](int k) { return 2.0 / (2 * k + 3); });
  const Mask counts = t < all(200);  // beyond this, s³ would underflow
  const auto [k_plus_rounder, even, odd] = split_exp(hn::IfThenElseZero(counts, t));
  const Reals s =
      (even - odd) / ((even - odd) + power_of_two(k_plus_rounder + all(1)) * (even + odd));
  return hn::IfThenElseZero(counts, s * (all(2) + s * s * polynomial(series, s * s)));
}

template <Law law, class Join>
HWY_INLINE void join_and_add(const sweep::Stencil& stencil, const Weights& weights, Join join) {
  const auto [west, south, here, count] = stencil;
  const auto step = [join, west = west, south = south, units = weights.units](Index k, Reals scale)
                        DLPP_INLINE {
                          const Reals weight = scale * load(units + k);
                          return join(load(west + k), load(south + k)) +
                                 (law == Law::geometric ? hn::Floor(weight) : weight);
                        };
  const double* const scales = weights.scales;
  const Index depth = weights.depth;
  if (depth == 1) {
    fill(here, count, [=](Index k) DLPP_INLINE { return step(k, load(scales + k)); });
    return;
  }
  // A vector that reaches into the next site is overwritten in its turn.
  for (Index site = 0; site * depth < count; ++site) {
    const Reals scale = all(scales[site]);
    for (Index k = site * depth; k < (site + 1) * depth; k += lanes)
      store(step(k, scale), here + k);
  }
}

void passage_step(const sweep::Stencil& stencil, const Weights& weights, double beta) {
  const auto with = [&](auto join) DLPP_INLINE {
    if (weights.law == Law::geometric) {
      join_and_add<Law::geometric>(stencil, weights, join);
    } else {
      join_and_add<Law::exponential>(stencil, weights, join);
    }
  };
  if (std::isinf(beta)) {
    with([](Reals a, Reals b) DLPP_INLINE { return hn::Max(a, b); });
    return;
  }
  with([beta, temperature = 1 / beta](Reals a, Reals b) DLPP_INLINE {
    return hn::Max(a, b) + all(temperature) * soft_excess(all(beta) * hn::Abs(a - b));
  });
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(weight_scales);
void weight_scales(sweep::Means means, Law law, double* scales, Index count) {
  HWY_DYNAMIC_DISPATCH(weight_scales)(means, law, scales, count);
}

HWY_EXPORT(passage_step);
void passage_step(const sweep::Stencil& stencil, const Weights& weights, double beta) {
  HWY_DYNAMIC_DISPATCH(passage_step)(stencil, weights, beta);
}

}  // namespace dlpp
#endif
