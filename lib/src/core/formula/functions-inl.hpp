// The formula language's other elementary functions, on vectors. Like exp and log, they use only
// operations that IEEE 754 rounds exactly, so every processor gives the same bits.
//
// Highway includes this file once for each instruction set, hence the unusual guard.
#if defined(DLPP_FUNCTIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DLPP_FUNCTIONS_INL
#undef DLPP_FUNCTIONS_INL
#else
#define DLPP_FUNCTIONS_INL
#endif

#include "base/vector_math-inl.hpp"
#include "formula/large_angle.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {

/// An angle as quarter turns and a rest of at most π/4.
struct Angle {
  Reals turns_plus_rounder;
  Reals rest;
};

/// Below this, the number of quarter turns times each 30-bit part of π/2 is exact.
constexpr double large_angle = 0x1p23;

HWY_INLINE Angle reduce_moderate(Reals x) {
  const Reals shifted = x * all(2 * std::numbers::inv_pi) + all(rounder);
  for (const double part :
       {0x1.921fb548p+0, -0x1.de973dc8p-31, -0x1.9d9cceb8p-62, -0x1.1fc8f8cbb5bf7p-93})
    x = x - (shifted - all(rounder)) * all(part);
  return {shifted, x};
}

HWY_NOINLINE inline Angle reduce(Reals x) {
  const Angle angle = reduce_moderate(x);
  std::array<std::array<double, lanes>, 3> by_lane{};
  auto& [whole, turns, rest] = by_lane;
  store(x, whole.data());
  store(angle.turns_plus_rounder, turns.data());
  store(angle.rest, rest.data());
  for (std::size_t k = 0; k < whole.size(); ++k) {
    if (!(std::abs(whole[k]) > large_angle) || std::isinf(whole[k])) continue;
    const formula::QuarterTurns exact = formula::quarter_turns(whole[k]);
    turns[k] = exact.count + rounder;
    rest[k] = exact.rest;
  }
  return {load(turns.data()), load(rest.data())};
}

/// The sine of an angle and `more` quarter turns.
HWY_INLINE Reals sine(Angle angle, int more = 0) {
  constexpr double reach = 0.617;  // (π/4)²
  constexpr auto odd =
      economised<6>(reach, [](int k) { return -alternating(k) / factorial(2 * k + 3); });
  constexpr auto even =
      economised<7>(reach, [](int k) { return -alternating(k) / factorial(2 * k + 2); });
  const Reals r = angle.rest;
  const Reals z = r * r;
  const Words turns = bits_of(angle.turns_plus_rounder + all(more));
  const Reals value =
      hn::IfThenElse(hn::RebindMask(reals, hn::TestBit(turns, all_words(1))),
                     all(1) + z * polynomial(even, z), r + r * z * polynomial(odd, z));
  return from_bits(bits_of(value) ^ hn::ShiftLeft<62>(turns & all_words(2)));
}

/// (e^2x - 1)/(e^2x + 1), with the Pade approximant's denominator cleared.
HWY_INLINE Reals tanh(Reals x) {
  const auto [k_plus_rounder, even, odd] = split_exp(all(2) * within(20, hn::Abs(x)));
  const Reals less = power_of_two(k_plus_rounder) - all(1);
  const Reals more = power_of_two(k_plus_rounder) + all(1);
  return hn::CopySign(within(1, (less * even + more * odd) / (more * even + less * odd)), x);
}

/// The series, after turning by the nearest multiple of π/4.
HWY_INLINE Reals atan(Reals x) {
  constexpr double eighth = std::numbers::sqrt2 - 1;  // tan(π/8)
  constexpr auto series =
      economised<11>(eighth * eighth, [](int k) { return -alternating(k) / (2 * k + 3); });
  const Reals a = hn::Abs(x);
  const auto by_size = [a](Reals small, Reals middle, Reals large) DLPP_INLINE {
    return hn::IfThenElse(a > all(1 / eighth), large,
                          hn::IfThenElse(a > all(eighth), middle, small));
  };
  const Reals t = by_size(a, a - all(1), all(-1)) / by_size(all(1), a + all(1), a);
  const Reals turn = by_size(all(0), all(std::numbers::pi / 4), all(std::numbers::pi / 2));
  return hn::CopySign((turn + t) + t * t * t * polynomial(series, t * t), x);
}

HWY_INLINE Reals hypot(Reals a, Reals b) {
  const Reals size = hn::Abs(a) + hn::Abs(b);
  const auto scale = [size](double up) DLPP_INLINE {
    return hn::IfThenElse(size < all(0x1p-500), all(up),
                          hn::IfThenElse(size > all(0x1p500), all(1 / up), all(1)));
  };
  a = a * scale(0x1p600);
  b = b * scale(0x1p600);
  return hn::Sqrt(a * a + b * b) * scale(0x1p-600);
}

/// The first bits of x. Short numbers have exact products.
template <unsigned bits>
HWY_INLINE Reals head(Reals x) {
  return from_bits(bits_of(x) & all_words(~std::uint64_t{0} << (53U - bits)));
}

/// ln x to 64 bits, as a head of 26 and a tail, for a positive, finite x.
struct LongLog {
  Reals head;
  Reals tail;
};
HWY_INLINE LongLog long_log(Reals x) {
  constexpr auto series = economised<7>(0.0295, [](int k) { return 2.0 / (2 * k + 5); });
  const Mask subnormal = x < all(std::numeric_limits<double>::min());
  const Binary binary = split_binary(hn::IfThenElse(subnormal, x * all(0x1p54), x));
  const Reals e = binary.exponent - hn::IfThenElseZero(subnormal, all(54));
  const Reals f = binary.mantissa - all(1);
  // ln(1 + f) = 2 atanh(h) + 2 atanh(d), where h = 3g is so short that h and h³/3 are exact.
  const Reals g = head<16>(f / (all(6) + all(3) * f));
  const Reals h = all(3) * g;
  const Reals d =
      (((f - (h + h)) - h * head<26>(f)) - h * (f - head<26>(f))) / (all(2) + f - h * f);
  const Reals cubic = all(18) * g * (g * g);
  const Reals z = h * h;
  const Reals small =
      z * z * h * polynomial(series, z) + d * (all(2) + all(2.0 / 3) * d * d) + e * all(ln2_tail);
  const Reals first = head<26>(e * all(ln2_head) + (h + h) + (cubic + small));
  return {first, (((e * all(ln2_head) - first) + (h + h)) + cubic) + small};
}

/// a^b with the special cases of C, for numbers a and b. The error is under one unit in the last
/// place, so a power that is a double, such as 10^3, is exact.
HWY_INLINE Reals power(Reals a, Reals b) {
  constexpr auto series = economised<12>(0, [](int k) { return 1 / factorial(k + 2); });
  const Reals base = hn::Abs(a);
  const Mask at_end = hn::Or(base == all(0), base == all(HUGE_VAL));
  const LongLog log = long_log(base);
  b = within(0x1p70, b);  // which is even, and takes any base but 1 out of range
  const Reals y = hn::IfThenElse(at_end, hn::CopySign(all(HUGE_VAL), base - all(1)) * b,
                                 head<26>(b) * log.head);
  const Reals y_tail =
      hn::IfThenElseZero(hn::Abs(y) < all(800), (b - head<26>(b)) * log.head + b * log.tail);
  // e^y = 2^k (1 + r + r²/2 + ...), keeping what the sums r and 1 + r lose.
  const Reals shifted = within(800, y) * all(std::numbers::log2e) + all(rounder);
  const Reals r_head = within(800, y) - (shifted - all(rounder)) * all(ln2_head);
  const Reals r_tail = y_tail - (shifted - all(rounder)) * all(ln2_tail);
  const Reals r = r_head + r_tail;
  const Reals sum = all(1) + r;
  const Reals lost = ((all(1) - sum) + r) + ((r_head - r) + r_tail) * sum;
  const Reals size = scaled(sum + (r * r * polynomial(series, r) + lost), shifted);

  const auto is_whole = [](Reals t) DLPP_INLINE { return hn::Floor(t) == t; };
  const Reals other = hn::IfThenElse(hn::AndNot(at_end, a < all(0)),
                                     all(std::numeric_limits<double>::quiet_NaN()), size);
  const Reals whole = hn::IfThenElse(is_whole(b * all(0.5)), size, hn::CopySign(size, a));
  return hn::IfThenElse(b == all(0), all(1), hn::IfThenElse(is_whole(b), whole, other));
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
