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
  auto valid = all(0) == all(0);
  Index k = 0;
  for (; k + lanes <= count; k += lanes) {
    const Reals value = load(values + k);
    valid = hn::And(valid, hn::And(value >= all(0), value <= all(highest)));
  }
  return hn::AllTrue(reals, valid) && std::all_of(values + k, values + count, [=](double value) {
           return value >= 0 && value <= highest;
         });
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

void repeat_each(const double* values, Index count, Index times, double* repeated) {
  for (Index a = 0; a < count; ++a) {
    const Reals value = all(values[a]);
    for (Index k = 0; k < times; k += lanes) store(value, repeated + a * times + k);
  }
}

void passage_step(const sweep::Stencil& stencil, const double* scales, const double* units,
                  Law law) {
  const auto [west, south, here, count] = stencil;
  for (Index k = 0; k < count; k += lanes) {
    Reals weight = load(scales + k) * load(units + k);
    if (law == Law::geometric) weight = hn::Floor(weight);
    store(hn::Max(load(west + k), load(south + k)) + weight, here + k);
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

HWY_EXPORT(repeat_each);
void sweep::repeat_each(const double* values, Index count, Index times, double* repeated) {
  HWY_DYNAMIC_DISPATCH(repeat_each)(values, count, times, repeated);
}

HWY_EXPORT(passage_step);
void sweep::passage_step(const Stencil& stencil, const double* scales, const double* units,
                         Law law) {
  HWY_DYNAMIC_DISPATCH(passage_step)(stencil, scales, units, law);
}

}  // namespace dlpp
#endif
