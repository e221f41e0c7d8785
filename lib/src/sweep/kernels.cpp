#include "sweep/kernels.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sweep/kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/vector_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {

bool all_within(const double* values, Index count, double highest) {
  const Index whole = count / lanes * lanes;
  const auto without_minus_zero = [](Reals value) DLPP_INLINE { return value + all(0); };
  return all_up_to(values, whole, highest, without_minus_zero) &&
         std::all_of(values + whole, values + count,
                     [=](double value) { return value >= 0 && value <= highest; });
}

void scheme_step(const sweep::Stencil& stencil, sweep::Means means, Law law, double h) {
  const auto [west, south, here, count] = stencil;
  for (Index k = 0; k < count; k += lanes) {
    const Reals a = load(west + k);
    const Reals b = load(south + k);
    const Reals mean = load(means.bulk + k);
    const Reals variance = mean * (all(variance_offset(law)) + mean);
    store(all(0.5) * (a + b) + all(h) * (mean + load(means.source + k)) +
              all(0.5) * hn::Sqrt((a - b) * (a - b) + all(4 * h * h) * variance),
          here + k);
  }
}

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

void passage_step(const sweep::Stencil& stencil, const sweep::Weights& weights) {
  const auto step = [run = stencil, units = weights.units, law = weights.law](
                        Index k, Reals scale) DLPP_INLINE {
    Reals weight = scale * load(units + k);
    if (law == Law::geometric) weight = hn::Floor(weight);
    store(hn::Max(load(run.west + k), load(run.south + k)) + weight, run.here + k);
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

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(all_within);
bool sweep::all_within(const double* values, Index count, double highest) {
  return HWY_DYNAMIC_DISPATCH(all_within)(values, count, highest);
}

HWY_EXPORT(scheme_step);
void sweep::scheme_step(const Stencil& stencil, Means means, Law law, double h) {
  HWY_DYNAMIC_DISPATCH(scheme_step)(stencil, means, law, h);
}

HWY_EXPORT(weight_scales);
void sweep::weight_scales(Means means, Law law, double* scales, Index count) {
  HWY_DYNAMIC_DISPATCH(weight_scales)(means, law, scales, count);
}

HWY_EXPORT(passage_step);
void sweep::passage_step(const Stencil& stencil, const Weights& weights) {
  HWY_DYNAMIC_DISPATCH(passage_step)(stencil, weights);
}

}  // namespace dlpp
#endif
