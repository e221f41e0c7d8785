#include "bracket/bounds_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace dlpp::variational {

void BoundsCheck::add(const Rectangle& area, const Bounds& bounds) {
  constexpr int points_per_cell = 3;
  constexpr std::size_t batch = 512;
  // On a jump itself a formula may have no value, as t/abs(t) has none, and q would be refused.
  const bool is_sliver = area.side(0) <= 1e-9 * area.high[0] || area.side(1) <= 1e-9 * area.high[1];
  if (!field_->is_enclosed() || field_->constant() || std::isnan(bounds.high) ||
      (bounds.rough && is_sliver))
    return;
  for (int k = 0; k < points_per_cell; ++k) {
    // Two irrational steps spread the points evenly, and in no pattern that a medium might share.
    share_ = {share_.x + 0.7548776662466927, share_.y + 0.5698402909980532};
    share_ = {share_.x - (share_.x >= 1 ? 1 : 0), share_.y - (share_.y >= 1 ? 1 : 0)};
    const double x = x_.emplace_back(std::min(area.low[0] + share_.x * area.side(0), area.high[0]));
    const double y = y_.emplace_back(std::min(area.low[1] + share_.y * area.side(1), area.high[1]));
    const double plane = bounds.centre + bounds.slope[0] * (x - area.middle(0)) +
                         bounds.slope[1] * (y - area.middle(1));
    // Tables, and the bounds that a caller vouches for, hold only up to rounding.
    const auto outward = [&](double end, double sign) {
      return std::isinf(end) ? end : end + sign * 1e-12 * std::abs(end);
    };
    const double rest = bounds.rest + 1e-12 * (std::abs(bounds.low) + std::abs(bounds.high));
    allowed_.push_back({std::max(outward(bounds.low, -1), plane - rest),
                        std::min(outward(bounds.high, 1), plane + rest)});
  }
  if (x_.size() + points_per_cell > batch) mismatch();
}

const std::string& BoundsCheck::mismatch() {
  std::vector<double> values(x_.size());
  if (!values.empty()) field_->evaluate(x_, y_, values);
  for (std::size_t k = 0; k < values.size() && mismatch_.empty(); ++k) {
    const auto [low, high] = allowed_[k];
    if (values[k] < low || values[k] > high) {
      mismatch_ = fmt::format("{} is {:.15g} at {}, outside its bounds [{:.15g}, {:.15g}]", name_,
                              values[k], to_string({x_[k], y_[k]}), low, high);
    }
  }
  x_.clear();
  y_.clear();
  allowed_.clear();
  return mismatch_;
}

}  // namespace dlpp::variational
