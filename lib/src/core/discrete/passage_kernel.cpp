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

void weight_scales(sweep::Means means, bool is_geometric, double* scales, Index count) {
  for (Index k = 0; k < count; k += lanes) {
    const Reals mean = load(means.bulk + k) + load(means.source + k);
    store(is_geometric ? geometric_scale(mean) : mean, scales + k);
  }
}

void shifted_weights(sweep::Means means, const double* units, Index depth, double* weights,
                     Index count) {
  const auto put = [=](Index k, Reals mean, Reals sigma) DLPP_INLINE {
    store(mean + sigma * (load(units + k) - all(1)), weights + k);
  };
  if (depth == 1) {  // update_under() explains the two layouts
    for (Index k = 0; k < count; k += lanes)
      put(k, load(means.bulk + k) + load(means.source + k), load(means.basis + k));
    return;
  }
  for (Index site = 0; site < count; ++site) {
    for (Index k = site * depth; k < (site + 1) * depth; k += lanes)
      put(k, all(means.bulk[site] + means.source[site]), all(means.basis[site]));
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

/// L of (1.10) at a site with the weight x, from its values a to the west and b to the south.
struct PassageTime {
  HWY_INLINE Reals operator()(Reals a, Reals b, Reals x) const { return hn::Max(a, b) + x; }
};

/// F of (1.4) likewise, written as max(a, b) + ln(1 + exp(-β|a - b|))/β + x so as not to overflow.
struct FreeEnergy {
  double beta;
  double temperature;  ///< 1/β

  HWY_INLINE Reals operator()(Reals a, Reals b, Reals x) const {
    return hn::Max(a, b) + all(temperature) * soft_excess(all(beta) * hn::Abs(a - b)) + x;
  }
};

/// The weight X of Section 1.1, from a unit exponential Y: μY, or ⌊νY⌋ under the geometric law.
template <bool is_geometric>
HWY_INLINE Reals weight_of(Reals scale, Reals unit) {
  return is_geometric ? hn::Floor(scale * unit) : scale * unit;
}

/// Applies PassageTime or FreeEnergy to every site of a run.
template <bool is_geometric, class Update>
HWY_INLINE void update_under(Update update, const sweep::Stencil& stencil, const Weights& weights) {
  const auto [west, south, here, count] = stencil;
  const double* const scales = weights.scales;
  const double* const units = weights.units;
  const Index depth = weights.depth;
  const auto value = [=, west = west, south = south](Index k, Reals scale) DLPP_INLINE {
    return update(load(west + k), load(south + k), weight_of<is_geometric>(scale, load(units + k)));
  };
  if (depth == 1) {  // a vector holds several sites of one sample
    fill(here, count, [=](Index k) DLPP_INLINE { return value(k, load(scales + k)); });
    return;
  }
  // A vector holds several samples of one site. If it reaches into the next site, that part is
  // overwritten in its turn.
  for (Index site = 0; site * depth < count; ++site) {
    const Reals scale = all(scales[site]);
    for (Index k = site * depth; k < (site + 1) * depth; k += lanes)
      store(value(k, scale), here + k);
  }
}

/// The law is chosen here, so that the loops have no branch.
template <class Update>
HWY_INLINE void update_run(Update update, const sweep::Stencil& stencil, const Weights& weights) {
  if (weights.is_geometric) {
    update_under<true>(update, stencil, weights);
  } else {
    update_under<false>(update, stencil, weights);
  }
}

void passage_step(const sweep::Stencil& stencil, const Weights& weights, double beta) {
  if (std::isinf(beta)) {
    update_run(PassageTime{}, stencil, weights);
  } else {
    update_run(FreeEnergy{beta, 1 / beta}, stencil, weights);
  }
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(weight_scales);
void weight_scales(sweep::Means means, bool is_geometric, double* scales, Index count) {
  HWY_DYNAMIC_DISPATCH(weight_scales)(means, is_geometric, scales, count);
}

HWY_EXPORT(shifted_weights);
void shifted_weights(sweep::Means means, const double* units, Index depth, double* weights,
                     Index count) {
  HWY_DYNAMIC_DISPATCH(shifted_weights)(means, units, depth, weights, count);
}

HWY_EXPORT(passage_step);
void passage_step(const sweep::Stencil& stencil, const Weights& weights, double beta) {
  HWY_DYNAMIC_DISPATCH(passage_step)(stencil, weights, beta);
}

}  // namespace dlpp
#endif
