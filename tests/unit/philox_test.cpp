// The generator against its authors' own code.
#include <Random123/philox.h>

#include "support.hpp"

namespace {

/// Y(i, j) as docs/reference/compatibility.md defines it.
double reference_unit(std::uint64_t seed, Index sample, Index i, Index j) {
  const auto word = [](auto value) { return static_cast<std::uint32_t>(value); };
  const auto bits = r123::Philox4x32()({{word(i), word((i + j) / 2), word(sample), 0}},
                                       {{word(seed), word(seed >> 32U)}});
  const std::size_t first = (i + j) % 2 == 0 ? 0 : 2;
  const std::uint64_t k = (std::uint64_t{bits[first]} << 32U | bits[first + 1]) >> 12U;
  return -std::log((static_cast<double>(k) + 0.5) * 0x1p-52);
}

}  // namespace

TEST_CASE("unit exponentials are those of Random123's Philox, to 1e-8", "[weights]") {
  const std::uint64_t seed = GENERATE(0ULL, 1ULL, 0x123456789ABCDEF0ULL, ~0ULL);
  const Index sample = GENERATE(Index{0}, Index{4294967295});
  on_every_machine([&] {
    const Array units = sample_weights({.box = {600, 70}}, {1, seed, sample});
    double worst = 0;
    for (Index i = 0; i <= 600; ++i) {
      for (Index j = 0; j <= 70; ++j) {
        const double expected = reference_unit(seed, sample, i, j);
        worst = std::max(worst, std::abs(units(i, j) - expected) / std::min(1.0, expected));
      }
    }
    CHECK(worst < 1e-8);
  });
}
