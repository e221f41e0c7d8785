// The probability space of Section 1.1: Y(i, j) as a pure function of (seed, sample, i, j).
//
// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, SC 2011) maps the counter (i, ⌊(i + j)/2⌋, sample,
// 0) under the key `seed` to four words. The first two serve the site with i + j even, the last two
// the site above it. The top 52 bits k of the two words give Y = -ln((k + 1/2) / 2^52), and
// u = 1 - (k + 1/2) / 2^52.
//
// Stored samples depend on every bit of this, the logarithm included: a change needs a new store
// format.
//
// A polymer's path takes counters whose last word is not 0, so no weight shares its numbers. The
// counter (end i, end j, sample, number + 1) gives it a key of its own, in the first two words.
// Under that key, (i + j, 0, 0, 1) gives the u of the step back from the anti-diagonal i + j.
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
  // GCC 12 compiles the constructors that it writes itself without NEON.
  HWY_INLINE State() {}  // NOLINT(modernize-use-equals-default)
  HWY_INLINE State(Words a, Words b, Words c, Words d) : w0(a), w1(b), w2(c), w3(d) {}

  Words w0, w1, w2, w3;
};

constexpr std::uint64_t multiplier0 = 0xD2511F53;
constexpr std::uint64_t multiplier2 = 0xCD9E8D57;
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

HWY_INLINE Words high(Words product) { return hn::ShiftRight<32>(product); }

HWY_INLINE State philox_round(const State& s, const RoundKeys::value_type& key) {
  const Words first = wide_product(s.w0, multiplier0);
  const Words second = wide_product(s.w2, multiplier2);
  return {hn::Xor3(high(second), s.w1, all_words(key[0])), second,
          hn::Xor3(high(first), s.w3, all_words(key[1])), first};
}

/// The state after three rounds. Only two of their six products depend on the pair.
HWY_INLINE State resume(const std::uint64_t* stream, Index pitch, Words pair) {
  const auto word = [=](Index w) DLPP_INLINE { return hn::LoadU(words, stream + w * pitch); };
  const Words first = wide_product(word(0) ^ pair, multiplier0);
  const Words second = wide_product(high(first) ^ word(1), multiplier2);
  return {high(second) ^ word(2), second, first ^ word(3), word(4)};
}

HWY_INLINE Reals uniform(Words upper, Words lower) {
  const Words k = hn::ShiftRight<12>(hn::ShiftLeft<32>(upper) | (lower & all_words(0xFFFFFFFF)));
  return from_bits(k | bits_of(all(1))) - all(1 - 0x1p-53);
}

void uniforms(sweep::Streams streams, Index pair, double* even, double* odd, Index count) {
  const RoundKeys keys = round_keys(streams.seed);
  const Words pairs = all_words(static_cast<std::uint64_t>(pair));
  for (Index k = 0; k < count; k += ways * lanes) {
    State states[ways];  // NOLINT(*-c-arrays): GCC cannot construct a std::array of NEON vectors
    for (Index w = 0; w < ways; ++w)
      states[w] = resume(streams.words + k + w * lanes, streams.pitch, pairs);
    HWY_UNROLL(7)
    for (std::size_t r = 3; r < rounds; ++r) {
      for (State& state : states) state = philox_round(state, keys[r]);
    }
    for (Index w = 0; w < ways; ++w) {
      store(uniform(states[w].w0, states[w].w1), even + k + w * lanes);
      store(uniform(states[w].w2, states[w].w3), odd + k + w * lanes);
    }
  }
}

}  // namespace

// Three rounds, with zeros in the place of all that resume() adds.
void start_streams(const sweep::Streams& streams, Index count) {
  const RoundKeys keys = round_keys(streams.seed);
  const Words zero = all_words(0);
  for (Index k = 0; k < count; k += lanes) {
    const Words place = hn::LoadU(words, streams.words + k);
    const State one = philox_round({place, zero, high(place), zero}, keys[0]);
    const State two = philox_round({zero, one.w1, one.w2, one.w3}, keys[1]);
    const State three = philox_round({two.w0, two.w1, zero, zero}, keys[2]);
    const auto keep = [&](Index w, Words word) DLPP_INLINE {
      hn::StoreU(word, words, streams.words + w * streams.pitch + k);
    };
    keep(0, one.w0);
    keep(1, two.w2);
    keep(2, three.w0);
    keep(3, three.w2);
    keep(4, three.w3);
  }
}

// Two short passes over the buffers are much faster than one long chain of dependent operations.
void draw_units(const sweep::Streams& streams, Index pair, sweep::Unit unit, double* even,
                double* odd, Index count) {
  uniforms(streams, pair, even, odd, count);
  for (double* const run : {even, odd}) {
    if (unit == sweep::Unit::uniform) {
      fill(run, count, [=](Index k) DLPP_INLINE { return all(1) - load(run + k); });
    } else {
      fill(run, count, [=](Index k) DLPP_INLINE { return log_of_normal<5, -1>(load(run + k)); });
    }
  }
}

void draw_logistics(const sweep::Draw& draw, Site end, Index first_sum, double* values,
                    Index count) {
  const auto word = [](Index value)
                        DLPP_INLINE { return all_words(static_cast<std::uint64_t>(value)); };
  State named{word(end.i), word(end.j), word(draw.sample), word(draw.number + 1)};
  for (const auto& key : round_keys(draw.seed)) named = philox_round(named, key);
  const RoundKeys keys =
      round_keys(hn::GetLane(named.w1) << 32U | (hn::GetLane(named.w0) & 0xFFFFFFFF));
  for (Index k = 0; k < count; k += lanes) {
    State state{hn::Iota(words, 0) + word(first_sum + k), word(0), word(0), word(1)};
    for (const auto& key : keys) state = philox_round(state, key);
    const Reals u = uniform(state.w0, state.w1);
    store(log_of_normal<11>(u / (all(1) - u)), values + k);
  }
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(start_streams);
void sweep::start_streams(const Streams& streams, Index count) {
  HWY_DYNAMIC_DISPATCH(start_streams)(streams, count);
}

HWY_EXPORT(draw_logistics);
void sweep::draw_logistics(const Draw& draw, Site end, Index first_sum, double* values,
                           Index count) {
  HWY_DYNAMIC_DISPATCH(draw_logistics)(draw, end, first_sum, values, count);
}

HWY_EXPORT(draw_units);
void sweep::draw_units(const Streams& streams, Index pair, Unit unit, double* even, double* odd,
                       Index count) {
  HWY_DYNAMIC_DISPATCH(draw_units)(streams, pair, unit, even, odd, count);
}

}  // namespace dlpp
#endif
