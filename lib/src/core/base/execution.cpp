#include <dlpp/base/execution.hpp>

#include <fmt/ranges.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>
#include <tbb/info.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "base/control_group.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"

namespace dlpp {
namespace {

struct InstructionSet {
  std::string name;
  std::int64_t target;
};

std::string name_of(std::int64_t target) {
  return target == HWY_AVX3 ? "avx512" : lower_case(hwy::TargetName(target));
}

const std::vector<InstructionSet>& instruction_sets() {
  static const auto sets = [] {
    std::vector<InstructionSet> found;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      if (target < HWY_EMU128) found.push_back({name_of(target), target});
    }
    found.push_back({"portable", HWY_EMU128});
    return found;
  }();
  return sets;
}

const InstructionSet* chosen_set = nullptr;

/// TBB knows which cores the process may run on, but not a container's quota of their time.
auto thread_limit = []() -> std::optional<tbb::global_control> {
  const double quota = std::ceil(group_limits().cores);
  if (std::isinf(quota) || quota >= tbb::info::default_concurrency()) return std::nullopt;
  return std::optional<tbb::global_control>(
      std::in_place, tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(quota));
}();

}  // namespace

void set_threads(int count) {
  constexpr int most = 4096;
  require(count >= 1 && count <= most, "the number of threads must be from 1 to {}, not {}", most,
          count);
  if (has_lost_threads()) return;
  thread_limit.emplace(tbb::global_control::max_allowed_parallelism,
                       static_cast<std::size_t>(count));
}

int threads() {
  if (has_lost_threads()) return 1;
  const auto limit =
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return std::min(static_cast<int>(limit), tbb::info::default_concurrency());
}

void set_simd(std::string_view name) {
  const auto& sets = instruction_sets();
  const std::string wanted = lower_case(name);
  const auto set =
      wanted == "auto" ? sets.begin() : std::ranges::find(sets, wanted, &InstructionSet::name);
  require(set != sets.end(), "the instruction set '{}' is not available here; choose auto, {}",
          name, fmt::join(simd_available(), ", "));
  chosen_set = &*set;
  hwy::GetChosenTarget().Update(set->target);
}

std::string simd() { return (chosen_set != nullptr ? *chosen_set : instruction_sets()[0]).name; }

std::vector<std::string> simd_available() {
  std::vector<std::string> names;
  for (const auto& set : instruction_sets()) names.push_back(set.name);
  return names;
}

}  // namespace dlpp
