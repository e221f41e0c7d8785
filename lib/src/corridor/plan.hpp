// Whether corridors will save time.
#pragma once

#include <string>
#include <vector>

#include "corridor/corridor.hpp"
#include "discrete/sampling.hpp"

namespace dlpp {

struct CorridorPlan {
  std::vector<Corridor> corridors{};  ///< one for each end, or none
  double share = 1;
  std::string why_everything{};
};

/// For so many samples, of which up to `batch` are swept together.
CorridorPlan plan_corridors(const Medium& medium, const LatticeModel& model,
                            const std::vector<Site>& ends, Index samples, Index batch,
                            double width);

}  // namespace dlpp
