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
  const Mask counts = t < all(300);  // beyond this, s² would underflow
  const Reals s = all(1) / (all(1) + all(2) * exp_of_moderate(hn::IfThenElseZero(counts, t)));
  return hn::IfThenElseZero(counts, twice_atanh<16>(s));
}

template <class Join>
HWY_INLINE void join_and_add(const sweep::Stencil& stencil, const Weights& weights, Join join) {
  const auto step = [join, run = stencil, units = weights.units, law = weights.law](
                        Index k, Reals scale) DLPP_INLINE {
    Reals weight = scale * load(units + k);
    if (law == Law::geometric) weight = hn::Floor(weight);
    store(join(load(run.west + k), load(run.south + k)) + weight, run.here + k);
  };
  const double* const scales = weights.scales;
  const Index depth = weights.depth;
  const Index count = stencil.count;
  if (depth == 1) {
    for (Index k = 0; k < count; k += lanes) step(k, load(scales + k));
    return;
  }
  // A vector that reaches into the next site is overwritten in its turn.
  for (Index site = 0; site * depth < count; ++site) {
    const Reals scale = all(scales[site]);
    for (Index k = 0; k < depth; k += lanes) step(site * depth + k, scale);
  }
}

void passage_step(const sweep::Stencil& stencil, const Weights& weights, double beta) {
  if (std::isinf(beta)) {
    join_and_add(stencil, weights, [](Reals a, Reals b) DLPP_INLINE { return hn::Max(a, b); });
    return;
  }
  join_and_add(stencil, weights, [beta, temperature = 1 / beta](Reals a, Reals b) DLPP_INLINE {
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
