#include "accurate/kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "accurate/kernel.cpp"
#include <hwy/foreach_target.h>

#include "base/vector_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dlpp::HWY_NAMESPACE {
namespace {

static_assert(accurate::accurate_depth * lanes <= overrun);

struct Node {
  Reals value, x_trend, y_trend;
};

HWY_INLINE Node load_nodes(const double* from) {
  Node nodes{};
  hn::LoadInterleaved3(reals, from, nodes.value, nodes.x_trend, nodes.y_trend);
  return nodes;
}

/// The larger root u of (u - a)(u - b) = c.
HWY_INLINE Reals larger_root(Reals a, Reals b, Reals c) {
  return all(0.5) * (a + b + hn::Sqrt((a - b) * (a - b) + all(4) * c));
}

}  // namespace

void accurate_step(const sweep::Stencil& stencil, sweep::Means means,
                   const accurate::Cell<const double*>& along_x,
                   const accurate::Cell<const double*>& along_y, double tolerance) {
  const auto x = along_x;
  const auto y = along_y;
  for (Index k = 0, at = 0; at < stencil.count;
       k += lanes, at += accurate::accurate_depth * lanes) {
    const Node west = load_nodes(stencil.west + at);
    const Node south = load_nodes(stencil.south + at);
    const Reals mean = load(means.bulk + k) + load(means.source + k);
    const Reals basis = load(means.basis + k);
    const Reals variance = basis * (all(means.offset) + basis);

    const Reals from_west = west.value + load(x.width + k) * mean;
    const Reals from_south = south.value + load(y.width + k) * mean;
    const Reals monotone =
        larger_root(from_west, from_south, load(x.spread + k) * load(y.spread + k) * variance);
    const Reals fine = larger_root(west.value + west.x_trend + load(x.fine_width + k) * mean,
                                   south.value + south.y_trend + load(y.fine_width + k) * mean,
                                   load(x.fine_spread + k) * load(y.fine_spread + k) * variance);

    // The best curve comes from the west and the south in these proportions.
    const Reals westward = monotone - from_south;
    const Reals southward = monotone - from_west;
    const Reals gain = westward * (monotone - west.value) + southward * (monotone - south.value);
    const auto smooth = hn::Abs(fine - monotone) * (westward + southward) < all(tolerance) * gain;
    const Reals value = hn::IfThenElse(smooth, fine, monotone);

    // Where U is not smooth, the trends start afresh.
    const Reals x_step = load(x.gain + k) * (value - west.value);
    const Reals y_step = load(y.gain + k) * (value - south.value);
    hn::StoreInterleaved3(
        value, x_step + hn::IfThenElseZero(smooth, load(x.memory + k) * (x_step - west.x_trend)),
        y_step + hn::IfThenElseZero(smooth, load(y.memory + k) * (y_step - south.y_trend)), reals,
        stencil.here + at);
  }
}

}  // namespace dlpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dlpp {

accurate::CellTable::CellTable(const std::vector<CellWeights>& cells)
    : pitch_(std::ssize(cells)), numbers_(6 * pitch_) {
  for (Index node = 0; const auto& [a, b, c, d, e, f] : cells) {
    for (Index row = 0; const double number : {a, b, c, d, e, f}) {
      numbers_[row++ * pitch_ + node] = number;
    }
    ++node;
  }
}

accurate::Cell<const double*> accurate::CellTable::from(Index node) const {
  const auto row = [&](Index r) { return &numbers_[r * pitch_ + node]; };
  return {row(0), row(1), row(2), row(3), row(4), row(5)};
}

HWY_EXPORT(accurate_step);
void accurate::accurate_step(const sweep::Stencil& stencil, sweep::Means means,
                             const Cell<const double*>& along_x, const Cell<const double*>& along_y,
                             double tolerance) {
  HWY_DYNAMIC_DISPATCH(accurate_step)(stencil, means, along_x, along_y, tolerance);
}

}  // namespace dlpp
#endif
