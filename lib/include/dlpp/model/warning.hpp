// Warnings, which report a doubtful result without stopping the computation.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <dlpp/model/geometry.hpp>

namespace dlpp {

/// A reason why an answer may be off by more than 1%, or something else that the user must know.
struct Warning {
  enum class Kind : std::uint8_t {
    unresolved,         ///< the value may be more than 1% from U
    line_as_mean,       ///< the mean is larger on a horizontal or vertical line of no width
    slow_bond,          ///< the mean is larger on a slanting line, so no limit holds
    source_on_jump,     ///< the side of the jump that the source's row falls on depends on n
    shared_row,         ///< a source shares its row with another, or with a point that it misses
    few_sites,          ///< too few sites lie between the start and the point
    short_curve,        ///< the energy of a traced curve is not that of U
    many_routes,        ///< the polished method could not try every route that may be best
    unused_mean,        ///< the formula of the law ignores the mean and the sources
    edited_script,      ///< plot() has set aside a script that was edited
    out_of_range,       ///< a statistic of the samples is beyond double precision
    wide_bracket,       ///< the bracket is wider than was asked for, or too wide to judge a value
    ambiguous_table,    ///< a file can be read in another way too
    ambiguous_formula,  ///< a formula means something else in another language
    sites_on_jump       ///< a jump passes through many sites, and rounding decides their side
  };

  Kind kind{};
  Point place{};
  std::string message;  ///< what is wrong, where, and the remedy
  bool operator==(const Warning&) const = default;
};

/// Appends each warning of `more` whose message is not yet in `warnings`.
inline void add_new(std::vector<Warning>& warnings, const std::vector<Warning>& more) {
  for (const Warning& warning : more) {
    if (std::ranges::count(warnings, warning.message, &Warning::message) == 0)
      warnings.push_back(warning);
  }
}

/// Returns only the warnings about how a table or a formula was read.
inline std::vector<Warning> about_input(std::vector<Warning> warnings) {
  std::erase_if(warnings, [](const Warning& one) {
    return one.kind != Warning::Kind::ambiguous_table &&
           one.kind != Warning::Kind::ambiguous_formula;
  });
  return warnings;
}

/// While a WarningLog exists, it collects each distinct warning of the library. That includes the
/// warnings of calls that return only a number, such as solve_at() with the polished method.
class WarningLog {
 public:
  /// Called with each new warning as it arises, never concurrently. It must not call the library.
  using Listener = std::function<void(const Warning&)>;

  WarningLog() : WarningLog(nullptr) {}
  explicit WarningLog(Listener listener);
  ~WarningLog();
  WarningLog(const WarningLog&) = delete;
  WarningLog& operator=(const WarningLog&) = delete;

  const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  friend std::vector<Warning> logged(std::vector<Warning> warnings);
  Listener listener_;
  std::vector<Warning> warnings_;
};

/// Adds the warnings to every WarningLog that exists, and returns them unchanged.
std::vector<Warning> logged(std::vector<Warning> warnings);

}  // namespace dlpp
