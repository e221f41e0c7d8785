// The probability space of Section 1.1: Y(i, j) as a pure function of (seed, sample, i, j).
//
// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, SC 2011) maps the counter (i, ⌊(i + j)/2⌋, sample,
// 0) under the key `seed` to four words. The first two serve the site with i + j even, the last two
// the site above it. The top 52 bits k of the two words give Y = -ln((k + 1/2) / 2^52), and
// u = 1 - (k + 1/2) / 2^52.
//
// Stored samples depend on every bit of this, the logarithm included: a change needs a new store
// format.
#include <array>

#include "sweep/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sweep/philox.cpp"
#include <hwy/foreach_target.h>

#include "base/vector_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {
namespace {

/// Four 32-bit words, each in the low half of a lane. The high halves hold rubbish.
struct State {
  Words w0, w1, w2, w3;
};

constexpr std::size_t rounds = 10;
using RoundKeys = std::array<std::array<std::uint64_t, 2>, rounds>;

RoundKeys round_keys(std::uint64_t seed) {
  RoundKeys keys{};
  for (std::size_t r = 0; r < rounds; ++r) {
    keys[r] = {seed + r * 0x9E3779B9, (seed >> 32U) + r * 0xBB67AE85};
  }
  return keys;
}

/// The 64-bit product of the low halves.
HWY_INLINE Words wide_product(Words a, std::uint64_t b) {
  constexpr hn::Repartition<std::uint32_t, decltype(words)> halves;
  return hn::MulEven(hn::BitCast(halves, a), hn::BitCast(halves, all_words(b)));
}

HWY_INLINE State philox_round(const State& s, const RoundKeys::value_type& key) {
  const Words first = wide_product(s.w0, 0xD2511F53);
  const Words second = wide_product(s.w2, 0xCD9E8D57);
  return {hn::Xor3(hn::ShiftRight<32>(second), s.w1, all_words(key[0])), second,
          hn::Xor3(hn::ShiftRight<32>(first), s.w3, all_words(key[1])), first};
}

HWY_INLINE Reals uniform(Words high, Words low) {
  const Words k = hn::ShiftRight<12>(hn::ShiftLeft<32>(high) | (low & all_words(0xFFFFFFFF)));
  return from_bits(k | bits_of(all(1))) - all(1 - 0x1p-53);
}

void uniforms(const sweep::Counters& counters, double* even, double* odd, Index count) {
  const RoundKeys keys = round_keys(counters.seed);
  const Words origin = all_words(counters.origin);
  const Words pair = all_words(counters.pair);
  const std::uint64_t* const offsets = counters.offsets;
  for (Index k = 0; k < count; k += ways * lanes) {
    std::array<State, ways> states;  // NOLINT(*-member-init): set next, and this loop is hot
    Index at = k;
    for (State& state : states) {
      const Words place = origin + hn::LoadU(words, offsets + at);
      state = {place, pair, hn::ShiftRight<32>(place), all_words(0)};
      at += lanes;
    }
    HWY_UNROLL(10)
    for (const auto& key : keys) {
      for (State& state : states) state = philox_round(state, key);
    }
    at = k;
    for (const State& state : states) {
      store(uniform(state.w0, state.w1), even + at);
      store(uniform(state.w2, state.w3), odd + at);
      at += lanes;
    }
  }
}

}  // namespace

// Two short passes over the buffers are much faster than one long chain of dependent operations.
void draw_units(const sweep::Counters& counters, sweep::Unit unit, double* even, double* odd,
                Index count) {
  uniforms(counters, even, odd, count);
  for (double* const run : {even, odd}) {
    if (unit == sweep::Unit::uniform) {
      fill(run, count, [=](Index k) DLPP_INLINE { return all(1) - load(run + k); });
    } else {
      fill(run, count,
           [=](Index k) DLPP_INLINE { return hn::Neg(log_of_normal<5>(load(run + k))); });
    }
  }
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(draw_units);
void sweep::draw_units(const Counters& counters, Unit unit, double* even, double* odd,
                       Index count) {
  HWY_DYNAMIC_DISPATCH(draw_units)(counters, unit, even, odd, count);
}

}  // namespace dlpp
#endif
