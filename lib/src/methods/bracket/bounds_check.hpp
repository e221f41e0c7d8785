// The last line of defence of the bracket: the bounds on each cell are compared with the values of
// the field at some points of it. This proves nothing, but a fault in the bounds that reaches more
// than a sliver of a cell does not stay silent.
#pragma once

#include <string>
#include <vector>

#include <dlpp/model/field.hpp>

namespace dlpp::variational {

class BoundsCheck {
 public:
  /// The field must outlive this. `name` is what a message calls it.
  BoundsCheck(const Field& field, std::string name) : field_(&field), name_(std::move(name)) {}

  void add(const Rectangle& area, const Bounds& bounds);

  /// Describes the first value so far that lies outside its bounds. It is empty if there is none.
  const std::string& mismatch();

 private:
  const Field* field_;
  std::string name_;
  std::string mismatch_;
  Point share_{};  // where the latest point lies in its cell
  // The points wait here, since a formula is far quicker on many at once.
  std::vector<double> x_;
  std::vector<double> y_;
  std::vector<std::array<double, 2>> allowed_;
};

}  // namespace dlpp::variational
