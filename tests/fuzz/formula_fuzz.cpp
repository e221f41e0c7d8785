// Any text, which may read the list a and the table t, is refused with an InputError, or gives the
// same bits point by point as on a tile. Its bounds on a rectangle hold its values there, with no
// tolerance, and so does its enclosure of a segment that is not on a seam.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>

#include <dlpp/base/error.hpp>
#include <dlpp/model/formula.hpp>

namespace {

using namespace dlpp;

void expect(bool holds, const char* what, Point point) {
  if (holds) return;
  std::fprintf(stderr, "%s at (%.17g, %.17g)\n", what, point.x, point.y);
  std::abort();
}

void check_tile(const Formula& formula) {
  constexpr std::array x{0.0, 0.25, 1.0, -3.0, 1e300};
  constexpr std::array y{0.5, 0.0, 7.0, 1e-300, -0.1};
  Runs runs = formula.runs(x, y);
  const double* const values = runs(1, 0, 4);
  for (std::size_t k = 0; k < 4; ++k) {
    const Point point{x[k + 1], y[k]};
    const double value = formula(point);
    expect(value == values[k] || (std::isnan(value) && std::isnan(values[k])), "other bits", point);
  }
}

/// Mostly as the bracket makes them, with ends on round numbers, and sometimes of any size.
Rectangle any_rectangle(std::mt19937& dice) {
  constexpr std::array starts{0.0, 0.0, 0.1, 0.25, 0.5, 0.6, 1.0, 2.0, -1.0, 1e-300, 700.0, 1e150};
  Rectangle area;
  for (const std::size_t axis : {0U, 1U}) {
    const double start = starts[dice() % starts.size()];
    const double side =
        std::ldexp(std::max(1.0, start), -static_cast<int>(dice() % 8 * (dice() % 9)));
    area.low[axis] = start - (dice() % 3 == 0 ? side : 0);
    area.high[axis] = area.low[axis] + side * static_cast<double>(dice() % 3);
  }
  return area;
}

void check_rectangle(const Formula& formula, const Rectangle& area) {
  const Bounds bounds = formula.bounds(area);
  const Patch patch{{area.middle(0), area.side(0) / 2}, {area.middle(1), area.side(1) / 2}};
  const Enclosure along = formula.enclose(patch);
  constexpr std::array shares{0.0, 0.3, 0.5, 1.0};
  for (const double s : shares) {
    for (const double t : shares) {
      const Point point{std::lerp(area.low[0], area.high[0], s),
                        std::lerp(area.low[1], area.high[1], t)};
      const double value = formula(point);
      const double plane = bounds.centre + bounds.slope[0] * (point.x - area.middle(0)) +
                           bounds.slope[1] * (point.y - area.middle(1));
      expect(std::isnan(value) || (bounds.low <= value && value <= bounds.high), "out of bounds",
             point);
      expect(!(std::abs(value - plane) > bounds.rest), "off the plane", point);
    }
    const double tau = 1.9 * s - 0.95;
    const Point point{patch.x.centre + tau * patch.x.half, patch.y.centre + tau * patch.y.half};
    const double value = formula(point);
    expect(along.seam || std::isnan(value) || (along.low <= value && value <= along.high),
           "not enclosed", point);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {  // NOLINT(*-naming)
  try {
    static const NamedArrays arrays{{"a", Vector{1, 0, 2.5, -1, 1e300, 3, 0, 7}},
                                    {"t", Array{{0, 1, 2}, {-1, 0.5, 2}}}};
    const Formula formula(std::string(data, size), arrays);
    std::mt19937 dice(static_cast<std::uint32_t>(std::hash<std::string>()(formula.text())));
    for (int k = 0; k < 6; ++k) check_rectangle(formula, any_rectangle(dice));
    check_tile(formula);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
