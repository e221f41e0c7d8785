// What the subcommands of dlpp share.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dlpp/diagnostics/warnings.hpp>

#include "shell/flags.hpp"
#include "study/json.hpp"

namespace dlpp::command {

/// The answer, once for people and once for --json.
struct Answer {
  std::string text;
  Json json;
  /// Every subcommand that takes a medium or a table has this list, even if it is empty.
  std::optional<std::vector<Warning>> warnings{};

  void warn(const std::vector<Warning>& more) {
    if (!warnings) warnings.emplace();
    add_new(*warnings, more);
  }
};

struct Command {
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  void (*add_flags)(Flags& flags);
  Answer (*run)(const Flags& flags);
};

extern const Command solve_command;
extern const Command simulate_command;
extern const Command curve_command;
extern const Command converge_command;
extern const Command plot_command;
extern const Command passage_command;
extern const Command info_command;

/// The flags that describe a medium, and the medium that they describe.
Flags& add_medium_flags(Flags& flags);
Medium medium_of(const Flags& flags);

/// The arrays of --let. Each must be used, by the medium or by one of the command's other
/// `formulas`.
NamedArrays arrays_of(const Flags& flags);
Medium medium_of(const Flags& flags, const NamedArrays& arrays, std::vector<Formula> formulas = {});

/// --beta, or infinity.
Flags& add_beta_flag(Flags& flags);
double beta_of(const Flags& flags);

/// The flags on how to read a table, and the table that `flag` names. Remarks go to standard error.
Flags& add_table_flags(Flags& flags);
Array table_of(const Flags& flags, const std::string& flag);

/// The flag that takes this file as its input, if one does.
std::optional<std::string> flag_that_reads(const Flags& flags, const std::filesystem::path& file);

/// --n, checked against the box.
Flags& add_size_flag(Flags& flags);
Index size_of(const Flags& flags, const Medium& medium);

Flags& add_method_flag(Flags& flags);
Method method_of(const Flags& flags);

/// --method, and --n, which the polished method has no use for.
SolveOptions solve_options_of(const Flags& flags, const Medium& medium);

/// A point of the box, as given to `flag`.
Point point_of(const Flags& flags, const std::string& flag, const Medium& medium);

/// The points given to a repeatable flag.
std::vector<Point> points_of(const Flags& flags, const std::string& flag, const Medium& medium);

/// Those of --at, or else the far corner.
std::vector<Point> points_at(const Flags& flags, const Medium& medium);

/// The file that `flag` names, checked before any long computation. It is empty if the flag is not
/// given, and on every MPI rank but the first.
std::filesystem::path output_of(const Flags& flags, const std::string& flag,
                                const std::vector<std::string_view>& formats);

/// The most by which a value, as it is printed with 12 digits, can differ from U; rounded up.
std::string error_text(double value, const Bracket& bracket);

/// The vertices of a curve, or the sites of a path.
template <class Pair>
Json pairs_of(const std::vector<Pair>& pairs) {
  Json list = Json::array();
  for (const auto [first, second] : pairs) list.push_back({first, second});
  return list;
}

/// A line on standard error, unless --quiet.
void remark(const Flags& flags, std::string_view text);

/// A remark if rounding decides the side of many sites on a jump, on the way to any of the points.
void remark_on_sites(const Flags& flags, const Medium& medium, const std::vector<Point>& points,
                     Index n, Point from = {});

}  // namespace dlpp::command
