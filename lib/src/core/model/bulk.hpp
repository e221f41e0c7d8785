// The bulk of a medium: its μ and its σ, without the sources.
//
// There is one rule for σ. It is deviation(law, b), where b is the field that sigma_basis() gives.
// Under the paper's two laws b is the mean. A medium with a σ of its own has the exponential law,
// for which deviation(law, b) is b itself, and then b is that σ.
#pragma once

#include <boost/container/static_vector.hpp>
#include <optional>
#include <string_view>

#include <dlpp/model/medium.hpp>

namespace dlpp {

inline const Field& sigma_basis(const Medium& medium) {
  return medium.sigma ? *medium.sigma : medium.mean;
}

/// A field, and what a message calls it.
struct BulkField {
  const Field* field;
  std::string_view name;
};

/// The fields whose jumps are jumps of the medium: the mean, and then a σ of its own.
inline boost::container::static_vector<BulkField, 2> bulk_fields(const Medium& medium) {
  if (!medium.sigma) return {{&medium.mean, "the mean"}};
  return {{&medium.mean, "the mean"}, {&*medium.sigma, "sigma"}};
}

/// Whether a curve can earn anything at a point, apart from the sources.
inline bool has_weight(const Medium& medium, Point point) {
  return medium.mean(point) > 0 || (medium.sigma && (*medium.sigma)(point) > 0);
}

/// Bounds on the sum of two fields, each of which is a valid mean wherever it matters.
Bounds operator+(const Bounds& a, const Bounds& b);

/// Bounds on the sum of bulk_fields(). They are rough wherever either field is.
Bounds bulk_bounds(const Medium& medium, const Rectangle& area, Point spacing);

/// μ + σ as one formula, if both are formulas that vary. Its bounds know that a jump of μ and a
/// jump of σ lie in the same place, which the bounds on the two fields cannot tell.
std::optional<Field> joint_field(const Medium& medium);

}  // namespace dlpp
