// The quantiles of the gamma and normal laws, on vectors. A lane that has converged stops changing,
// so no result depends on its neighbours or on the width of a vector.
//
// Highway includes this file once for each instruction set, hence the unusual guard.
#if defined(DLPP_QUANTILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DLPP_QUANTILES_INL
#undef DLPP_QUANTILES_INL
#else
#define DLPP_QUANTILES_INL
#endif

#include "base/nth.hpp"
#include "base/vector_math-inl.hpp"
#include "formula/quantiles.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {

/// ln Γ(a + 1), by Stirling's series at a + 10.
HWY_INLINE Reals log_factorial(Reals a) {
  Reals product = all(1);
  for (int k = 1; k < 10; ++k) product = product * (a + all(k));
  const Reals z = a + all(10);
  Reals series = all(0);
  for (const double term :
       {-691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12})
    series = series / (z * z) + all(term);
  constexpr double log_root_two_pi = 0.91893853320467274;
  return (z - all(0.5)) * log(z) - z + all(log_root_two_pi) + series / z - log(product);
}

/// The mass of Gamma(a) below x, over x^a e^-x/Γ(a + 1): a series, for the lanes with x < a + 1.
HWY_INLINE Reals lower_mass(Reals a, Reals x, Mask wanted) {
  Reals sum = all(1);
  for (Reals term = sum; !hn::AllFalse(reals, wanted);
       wanted = hn::And(wanted, term > sum * all(1e-16))) {
    a = a + all(1);
    term = hn::IfThenElseZero(wanted, term * (x / a));
    sum = sum + term;
  }
  return sum;
}

/// Likewise the mass above x, for the other lanes: Legendre's continued fraction, summed as the
/// series of the differences of its convergents.
HWY_INLINE Reals upper_mass(Reals a, Reals x, Mask wanted) {
  Reals b = hn::IfThenElse(wanted, x + all(1) - a, all(1));
  Reals ratio = all(1) / b;  // of two successive denominators
  Reals term = ratio;
  Reals sum = term;
  for (int k = 1; !hn::AllFalse(reals, wanted); ++k) {
    b = b + all(2);
    const Reals carried = all(k) * (all(k) - a) * ratio;
    ratio = all(1) / (b - carried);
    term = hn::IfThenElseZero(wanted, term * carried * ratio);
    sum = sum + term;
    wanted = hn::And(wanted, hn::Abs(term) > sum * all(1e-14));
  }
  return a * sum;
}

/// ln x, where Gamma(a) has the masses `below` and `above` around x, for 0 < a ≤ 1e8. The logarithm
/// of the smaller mass is concave in t = ln x, and Halley's method solves for it between two
/// bounds.
HWY_NOINLINE inline Reals log_gamma_quantile(Reals below, Reals above, Reals a) {
  const Mask has_shape = hn::And(a > all(0), a <= all(formula::most_shape));
  const Mask lower = below <= above;
  const Mask inside = hn::And(has_shape, hn::And(below > all(0), above > all(0)));
  const Reals target = log(hn::IfThenElse(lower, below, above));
  const Reals scale = log_factorial(a);
  const auto at_least = [](Reals value, Reals bound)
                            DLPP_INLINE { return hn::IfThenElse(bound > value, bound, value); };
  // The mass below x is at most x^a/Γ(a + 1), and both tails obey Bernstein's inequality.
  const Reals reach = hn::Sqrt(all(-2) * a * target);
  const Reals low = at_least((log(below) + scale) / a, log(a - reach));
  const Reals high = log(a + reach - target);

  Reals t = hn::IfThenElse(lower, low, high);
  Mask open = inside;
  for (int round = 0; round < 50 && !hn::AllFalse(reals, open); ++round) {
    const Reals x = exp(t);
    const Mask near = x < a + all(1);
    const Reals log_front = a * t - x - scale;
    const Reals log_summed =
        log_front + log(hn::IfThenElse(near, lower_mass(a, x, hn::And(open, near)),
                                       upper_mass(a, x, hn::AndNot(near, open))));
    const Reals log_mass =
        hn::IfThenElse(hn::Xor(near, lower), log(all(1) - exp(log_summed)), log_summed);
    const Reals slope = hn::IfThenElse(lower, a, hn::Neg(a)) * exp(log_front - log_mass);
    const Reals newton = (target - log_mass) / slope;
    const Reals bend = newton * (a - x - slope) * all(0.5);
    const Reals next = at_least(t + newton / at_least(all(1) + bend, all(0.5)), low);
    t = hn::IfThenElse(open, hn::IfThenElse(next > high, high, next), t);
    open = hn::And(open, hn::Abs(newton) * hn::Sqrt(a + all(1)) > all(1e-4));
  }
  // At a mass of 0 the answer is an infinity, and beyond it NaN.
  const Reals edge = hn::IfThenElse(lower, target, hn::Neg(target));
  return hn::IfThenElse(
      inside, t, hn::IfThenElse(has_shape, edge, all(std::numeric_limits<double>::quiet_NaN())));
}

/// Half the square of a normal variable has the law Gamma(1/2).
HWY_INLINE Reals normal_quantile(Reals u) {
  const Reals centred = all(2) * u - all(1);
  const Reals tail = hn::IfThenElse(centred < all(0), u, all(1) - u);
  const Reals t = log_gamma_quantile(hn::Abs(centred), all(2) * tail, all(0.5));
  return hn::CopySign(all(std::numbers::sqrt2) * exp(t * all(0.5)), centred);
}

HWY_INLINE Mask is_tabulated(Reals u) { return hn::And(u >= all(0x1p-53), u < all(1)); }

/// The longest run that look_up() takes.
constexpr Index look_up_run = 128;

/// A table's values on a run of u, wherever is_tabulated(u). Vectors find the pieces, and then each
/// reads its own row of the table, in half the time of five gathers.
HWY_INLINE void look_up(const formula::QuantileTable& table, const double* masses, double* values,
                        Index count) {
  using Table = formula::QuantileTable;
  constexpr int spare = 52 - Table::piece_bits;   // the bits that give the place within a piece
  std::array<std::uint64_t, look_up_run> pieces;  // NOLINT(*-member-init): set next
  Index end = 0;
  for (; end < count; end += lanes) {
    const Reals u = hn::IfThenElse(is_tabulated(load(masses + end)), load(masses + end), all(0.5));
    const Words m =
        bits_of(hn::Min(hn::Min(u, all(1) - u), all(0.5 - 0x1p-54))) - bits_of(all(0x1p-53));
    const Words side = bits_of(hn::VecFromMask(reals, u > all(0.5))) & all_words(Table::pieces);
    hn::StoreU(hn::ShiftRight<spare>(m) + side, words, pieces.data() + end);
    store(from_bits(hn::ShiftRight<12>(hn::ShiftLeft<64 - spare>(m)) | bits_of(all(1))) - all(1.5),
          values + end);
  }
  static_assert(Table::terms == 5);
  const double* const coefficients = table.coefficients.data();
  for (Index k = 0; k < end; ++k) {
    const double* const c = coefficients + Table::terms * nth(pieces, k);
    const double t = values[k];
    values[k] = (((c[4] * t + c[3]) * t + c[2]) * t + c[1]) * t + c[0];
  }
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
