// exp and log on vectors, from +, -, * and / alone. Highway's own versions fuse multiply-adds
// where the processor can, so their last bits depend on the machine; these do not.
//
// Highway includes this file once for each instruction set, hence the unusual guard.
#if defined(DLPP_VECTOR_MATH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DLPP_VECTOR_MATH_INL
#undef DLPP_VECTOR_MATH_INL
#else
#define DLPP_VECTOR_MATH_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>
#include <limits>
#include <numbers>

#include "base/lanes.hpp"
#include "base/series.hpp"

#ifndef DLPP_INLINE
#define DLPP_INLINE HWY_ATTR __attribute__((always_inline))  // for a lambda in a kernel
#endif

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<double, max_lanes> reals;
constexpr hn::RebindToUnsigned<decltype(reals)> words;
constexpr auto lanes = static_cast<Index>(hn::MaxLanes(reals));
using Reals = hn::Vec<decltype(reals)>;
using Words = hn::Vec<decltype(words)>;
using Mask = hn::Mask<decltype(reals)>;

HWY_INLINE Reals all(double value) { return hn::Set(reals, value); }
HWY_INLINE Words all_words(std::uint64_t value) { return hn::Set(words, value); }
HWY_INLINE Reals load(const double* from) { return hn::LoadU(reals, from); }
HWY_INLINE void store(Reals values, double* to) { hn::StoreU(values, reals, to); }
HWY_INLINE Words bits_of(Reals values) { return hn::BitCast(words, values); }
HWY_INLINE Reals from_bits(Words bits) { return hn::BitCast(reals, bits); }

#if HWY_TARGET == HWY_EMU128
/// Preferred to Highway's own, which in later versions gives 0 for a division by zero.
HWY_INLINE Reals operator/(Reals a, Reals b) {
  for (Index k = 0; k < lanes; ++k) a.raw[k] /= b.raw[k];
  return a;
}
#endif

/// The vectors that a kernel keeps in flight, to hide the latency of its long chain of operations.
constexpr Index ways = 4;
static_assert(ways * lanes <= overrun);

/// Stores compute(k) at result + k for each vector of a run. It computes several before it stores
/// any, which leaves the compiler free to interleave them. That would only slow the build of the
/// portable kernels.
template <class Compute>
HWY_INLINE void fill(double* result, Index count, const Compute& compute) {
  Index k = 0;
  for (; HWY_TARGET != HWY_EMU128 && k + (ways - 1) * lanes < count; k += ways * lanes) {
    const Reals a = compute(k);
    const Reals b = compute(k + lanes);
    const Reals c = compute(k + 2 * lanes);
    const Reals d = compute(k + 3 * lanes);
    store(a, result + k);
    store(b, result + k + lanes);
    store(c, result + k + 2 * lanes);
    store(d, result + k + 3 * lanes);
  }
  for (; k < count; k += lanes) store(compute(k), result + k);
}

/// x = 2^exponent × mantissa, with the mantissa from √½ to √2, for a positive, normal, finite x.
struct Binary {
  Reals exponent;
  Reals mantissa;
};
HWY_INLINE Binary split_binary(Reals x) {
  constexpr std::uint64_t one = 0x3FF0000000000000;
  constexpr std::uint64_t root_half = 0x3FE6A09E667F3BCD;
  constexpr std::uint64_t mantissa = 0x000FFFFFFFFFFFFF;
  const Words shifted = bits_of(x) + all_words(one - root_half);
  return {from_bits(hn::ShiftRight<52>(shifted) | bits_of(all(0x1p52))) - all(0x1p52 + 1023),
          from_bits((shifted & all_words(mantissa)) + all_words(root_half))};
}

/// sign × ln x for such an x. With s = (m - 1)/(m + 1), ln m = 2 atanh(s) = 2(s + s³/3 + ...). As
/// s² < 0.0295, 5 terms are good to 3e-9 and 11 to rounding.
template <int terms, int sign = 1>
HWY_INLINE Reals log_of_normal(Reals x) {
  const auto [e, m] = split_binary(x);
  const Reals s = (m - all(1)) / (m + all(1));
  const Reals s2 = s * s;
  Reals sum = all(sign * 2.0 / (2 * terms - 1));
  for (int k = terms - 1; k > 0; --k) sum = sum * s2 + all(sign * 2.0 / (2 * k - 1));
  return e * all(sign * std::numbers::ln2) + s * sum;
}

/// ln x for any x, to a few units in the last place.
HWY_INLINE Reals log(Reals x) {
  using limits = std::numeric_limits<double>;
  const auto subnormal = x < all(limits::min());
  Reals result = log_of_normal<11>(hn::IfThenElse(subnormal, x * all(0x1p54), x)) -
                 hn::IfThenElseZero(subnormal, all(54 * std::numbers::ln2));
  result = hn::IfThenElse(x <= all(limits::max()), result, x);
  result = hn::IfThenElse(x == all(0), all(-limits::infinity()), result);
  return hn::IfThenElse(x < all(0), all(limits::quiet_NaN()), result);
}

/// Adding and subtracting this rounds to an integer, and leaves that integer in the low bits.
constexpr double rounder = 0x1.8p52;

/// 2^k, given k + rounder.
HWY_INLINE Reals power_of_two(Reals k_plus_rounder) {
  return from_bits(hn::ShiftLeft<52>(bits_of(k_plus_rounder)) + bits_of(all(1)));
}

/// value × 2^k. Scaling in two halves overflows and underflows only where the result does.
HWY_INLINE Reals scaled(Reals value, Reals k_plus_rounder) {
  const Reals half = (k_plus_rounder - all(rounder)) * all(0.5) + all(rounder);
  return value * power_of_two(half) * power_of_two(k_plus_rounder - (half - all(rounder)));
}

constexpr double ln2_head = 0x1.62e42feep-1;  // short enough for k * ln2_head to be exact
constexpr double ln2_tail = 0x1.a39ef35793c76p-33;

/// e^x = 2^k (even + odd)/(even - odd) for |x| ≤ 1419, by the [6/6] Pade approximant.
struct Exponential {
  Reals k_plus_rounder;
  Reals even;
  Reals odd;
};
HWY_INLINE Exponential split_exp(Reals x) {
  const Reals shifted = x * all(std::numbers::log2e) + all(rounder);
  const Reals k = shifted - all(rounder);
  const Reals r = (x - k * all(ln2_head)) - k * all(ln2_tail);
  const Reals r2 = r * r;
  return {shifted, all(1) + r2 * (all(5.0 / 44) + r2 * (all(1.0 / 792) + r2 * all(1.0 / 665280))),
          r * (all(0.5) + r2 * (all(1.0 / 66) + r2 * all(1.0 / 15840)))};
}

/// e^x for |x| ≤ 700, with the same bits as exp() in two thirds of the time.
HWY_INLINE Reals exp_of_moderate(Reals x) {
  const auto [k_plus_rounder, even, odd] = split_exp(x);
  return from_bits(bits_of((even + odd) / (even - odd)) +
                   hn::ShiftLeft<52>(bits_of(k_plus_rounder)));
}

/// x, or the nearer of ±bound. NaN stays.
HWY_INLINE Reals within(double bound, Reals x) {
  return hn::IfThenElse(hn::Abs(x) > all(bound), hn::CopySign(all(bound), x), x);
}

/// e^x for any x, to about two units in the last place.
HWY_INLINE Reals exp(Reals x) {
  // At this bound k is ±2046, so that far out a factor is exactly 0. To reach 0 by an underflow
  // takes some processors many times longer.
  const auto [k_plus_rounder, even, odd] = split_exp(within(1418.2, x));
  return scaled((even + odd) / (even - odd), k_plus_rounder);
}

/// The polynomial with these coefficients of 1, z, z², ...
template <std::size_t terms>
HWY_INLINE Reals polynomial(const std::array<double, terms>& coefficients, Reals z) {
  Reals sum = all(coefficients.back());
  HWY_UNROLL(16)
  for (std::size_t k = terms - 1; k > 0; --k) sum = sum * z + all(coefficients[k - 1]);
  return sum;
}

/// Whether every one of `count` values, rounded up to whole vectors, is a number from 0 to
/// `highest` once `adjust` has had it. Such doubles are ordered like their bits, so the signs tell.
template <class Adjust>
HWY_INLINE bool all_up_to(const double* values, Index count, double highest, const Adjust& adjust) {
  Words signs = all_words(0);
  for (Index k = 0; k < count; k += lanes) {
    const Words bits = bits_of(adjust(load(values + k)));
    signs = signs | bits | (bits_of(all(highest)) - bits);
  }
  return hn::AllTrue(words, hn::ShiftRight<63>(signs) == all_words(0));
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
