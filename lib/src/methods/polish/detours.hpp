// Where two curves with the same ends part, and the curves that can be made from their parts.
#pragma once

#include <vector>

#include "ascent/search_space.hpp"

namespace dlpp::variational {

/// Whether they stay within a distance of each other, apart from where the mean is 0 under both.
bool are_near(const SearchSpace& space, const Curve& first, const Curve& second, double distance);

/// For each stretch on which `other` is further than `least` from `curve`, the curve with that one
/// detour. A stretch ends where the two meet, or where neither earns. There are none if they part
/// only once.
std::vector<Curve> with_detours(const SearchSpace& space, const Curve& curve, const Curve& other,
                                double least);

}  // namespace dlpp::variational
