#include "sweep/kernels.hpp"

#include <algorithm>
#include <cmath>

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

bool all_bounded(const double* values, Index count, double highest) {
  const Index whole = count / lanes * lanes;
  return all_up_to(values, whole, highest,
                   [](Reals value) DLPP_INLINE { return hn::Abs(value); }) &&
         std::all_of(values + whole, values + count,
                     [=](double value) { return std::abs(value) <= highest; });
}

void mark_from_west(const sweep::Stencil& stencil, double threshold,
                    std::uint8_t* HWY_RESTRICT marks) {
  const auto [west, south, here, count] = stencil;
  for (Index k = 0; k < count; ++k) marks[k] = west[k] - south[k] > threshold ? 1 : 0;
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

HWY_EXPORT(all_within);
bool sweep::all_within(const double* values, Index count, double highest) {
  return HWY_DYNAMIC_DISPATCH(all_within)(values, count, highest);
}

HWY_EXPORT(all_bounded);
bool sweep::all_bounded(const double* values, Index count, double highest) {
  return HWY_DYNAMIC_DISPATCH(all_bounded)(values, count, highest);
}

HWY_EXPORT(mark_from_west);
void sweep::mark_from_west(const Stencil& stencil, double threshold, std::uint8_t* marks) {
  HWY_DYNAMIC_DISPATCH(mark_from_west)(stencil, threshold, marks);
}

}  // namespace dlpp
#endif
