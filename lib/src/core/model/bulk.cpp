#include "model/bulk.hpp"

#include <algorithm>
#include <cmath>

#include <dlpp/base/error.hpp>

#include "formula/program.hpp"

namespace dlpp {

Bounds operator+(const Bounds& a, const Bounds& b) {
  return {
      a.low + b.low,       std::fmax(a.high, 0) + std::fmax(b.high, 0),        a.rough || b.rough,
      a.centre + b.centre, {a.slope[0] + b.slope[0], a.slope[1] + b.slope[1]}, a.rest + b.rest,
      a.work + b.work};
}

Bounds bulk_bounds(const Medium& medium, const Rectangle& area, Point spacing) {
  const Bounds mean = medium.mean.bounds(area, spacing);
  return medium.sigma ? mean + medium.sigma->bounds(area, spacing) : mean;
}

std::optional<Field> joint_field(const Medium& medium) try {
  if (!medium.sigma || !medium.mean.formula_ || !medium.sigma->formula_) return std::nullopt;
  const Formula& other = *medium.sigma->formula_;
  Formula sum = *medium.mean.formula_;
  if (sum.constant() || other.constant()) return std::nullopt;
  for (const auto& array : other.arrays_) {
    if (std::ranges::count(sum.arrays_, array) > 0) continue;
    if (sum.mentions(array->name)) return std::nullopt;  // one name has two meanings
    sum.arrays_.push_back(array);
  }
  sum.text_ = '(' + sum.text_ + ") + (" + other.text_ + ')';
  sum.compile(std::nullopt);
  return Field(sum);
} catch (const InputError&) {  // the two together are longer than a formula may be
  return std::nullopt;
}

}  // namespace dlpp
