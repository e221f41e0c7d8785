// Payne and Hanek's reduction. An angle is a whole number times 2^e, so in its product with 2/π the
// early bits of 2/π give only whole turns, and the late ones nothing that a double can hold.
#include "formula/large_angle.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace dlpp::formula {
namespace {

/// The bits of 2/π, from 64 places before the point.
constexpr std::array<std::uint64_t, 20> two_over_pi{0,
                                                    0xA2F9836E4E441529,
                                                    0xFC2757D1F534DDC0,
                                                    0xDB6295993C439041,
                                                    0xFE5163ABDEBBC561,
                                                    0xB7246E3A424DD2E0,
                                                    0x06492EEA09D1921C,
                                                    0xFE1DEB1CB129A73E,
                                                    0xE88235F52EBB4484,
                                                    0xE99C7026B45F7E41,
                                                    0x3991D639835339F4,
                                                    0x9C845F8BBDF9283B,
                                                    0x1FF897FFDE05980F,
                                                    0xEF2F118B5A0A6D1F,
                                                    0x6D367ECF27CB09B7,
                                                    0x4F463F669E5FEA2D,
                                                    0x7527BAC7EBE5F17B,
                                                    0x3D0739F78A5292EA,
                                                    0x6BFB5FB11F8D5D08,
                                                    0x56033046FC7B6BAB};

__extension__ using Wide = unsigned __int128;
__extension__ using SignedWide = __int128;

/// 64 bits of that table, from the given one on.
Wide bits_from(std::size_t first) {
  const Wide both = Wide{two_over_pi.at(first / 64)} << 64U | two_over_pi.at(first / 64 + 1);
  return both << (first % 64) >> 64U;
}

}  // namespace

QuarterTurns quarter_turns(double angle) {
  int exponent = 0;
  const auto whole = static_cast<std::uint64_t>(std::frexp(std::abs(angle), &exponent) * 0x1p53);
  const auto first = static_cast<std::size_t>(exponent) + 64 - 53 - 2;
  // The angle in units of 2^-128 of a turn, which overflow where turns are whole.
  const Wide units = (whole * bits_from(first) << 64U) + whole * bits_from(first + 64) +
                     (whole * bits_from(first + 128) >> 64U);
  const auto count = static_cast<int>((units + (Wide{1} << 125U)) >> 126U);
  const double rest =
      static_cast<double>(static_cast<SignedWide>(units << 2U)) * (0x1p-129 * std::numbers::pi);
  return angle < 0 ? QuarterTurns{-count, -rest} : QuarterTurns{count, rest};
}

}  // namespace dlpp::formula
