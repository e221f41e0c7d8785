// Numbers, choices and media, as people write them on the command line or in Python.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <dlpp/base/error.hpp>
#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

/// What a text means, or else why it is refused. A refusal is not thrown at once, because the
/// caller may want to show the warnings first: they often explain it.
template <class Value>
struct Reading {
  std::optional<Value> value{};
  std::string refusal{};
  std::vector<Warning> warnings{};

  /// Throws InputError if the text was refused.
  Value value_or_throw() const {
    if (!value) throw InputError(refusal);
    return *value;
  }
};

/// All of `text`, as a finite number. It may be a formula without variables, such as 1/2 or 1e3.
Reading<double> read_number(const std::string& text, const NamedArrays& arrays = {});

/// The place of `text` among the choices, in any letter case. A complaint begins with `name`.
std::size_t parse_choice(std::string_view name, std::string_view text,
                         const std::vector<std::string_view>& choices);
Method parse_method(std::string_view name, std::string_view text);

/// A formula or a table.
using WrittenField = std::variant<std::string, Field>;

struct WrittenMedium {
  std::optional<std::string> law;  ///< exponential, geometric, or a formula for the weight
  WrittenField mean;
  bool is_q = false;                 ///< whether that is q of the geometric law instead
  std::vector<std::string> sources;  ///< such as "y=0.25:2"
  NamedArrays arrays;
  Box box;
  double beta = HUGE_VAL;
  std::optional<WrittenField> sigma{};
};

/// Each array or number must be read by a formula of the medium, or by one of the caller's
/// `formulas`. A complaint names the part at fault after `dashes`, as in "--mean: ..." or "mean:
/// ...".
Reading<Medium> read_medium(const WrittenMedium& written, std::string_view dashes,
                            std::vector<Formula> formulas = {});

}  // namespace dlpp
