// What keeps interval arithmetic from bounding a field, for the warning of a wide bracket.
#pragma once

#include <string>
#include <vector>

#include <dlpp/model/field.hpp>

namespace dlpp {

struct Obstacle {
  /// Another way to write the field, which keeps a divisor away from 0. It has not been tried yet.
  struct Remedy {
    std::string advice;
    Field field;
    Field coarser;  ///< the same, with the divisor kept a thousand times as far from 0
  };

  std::string operation{};  ///< such as "the division by x"; empty if none stands out
  std::vector<Remedy> remedies{};
};

/// For a small rectangle on which the bounds are infinite or absurd.
Obstacle obstacle_in(const Formula& formula, const Rectangle& rectangle);
Obstacle obstacle_in(const Field& field, const Rectangle& rectangle);

}  // namespace dlpp
