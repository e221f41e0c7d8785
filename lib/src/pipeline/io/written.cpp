#include "io/written.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <functional>

#include <dlpp/model/warning.hpp>

#include "base/require.hpp"
#include "base/spelling.hpp"

namespace dlpp {
namespace {

using Reader = std::function<Formula(const std::string&)>;

LineSource source_of(const std::string& text, const Reader& read) {
  const std::size_t colon = text.find(':');
  const std::string line = boost::trim_copy(lower_case(text.substr(0, colon)));
  const std::size_t equals = line.find('=');
  const std::string axis = boost::trim_copy(line.substr(0, equals));
  const bool horizontal = axis == "y" || axis == "x2";
  const bool vertical = axis == "x" || axis == "x1";
  const std::string other = boost::trim_copy(line.substr(equals + 1));
  require(
      equals == std::string::npos || !(horizontal ? other == "x" || other == "x1"
                                                  : vertical && (other == "y" || other == "x2")),
      "the line {} is called diagonal, as in diagonal:1", line);
  require(colon != std::string::npos &&
              (line == "diagonal" || (equals != std::string::npos && (horizontal || vertical))),
          "expected y=A:FORMULA, x=A:FORMULA or diagonal:FORMULA, such as y=0.25:2, not '{}'{}",
          text, suggestion(line, {"diagonal"}));
  const Formula strength = read(text.substr(colon + 1));
  if (line == "diagonal") return LineSource::diagonal(strength);
  return {horizontal ? Line::horizontal : Line::vertical, parse_number(line.substr(equals + 1)),
          strength};
}

Formula formula_of_law(const std::string& text, const Reader& read, std::string_view dashes) try {
  Formula law = read(text);
  const auto warn = [&](std::string_view message) {
    logged({{Warning::Kind::ambiguous_formula, {}, fmt::format("{}law: {}", dashes, message)}});
  };
  if (law.mentions("y") && text.find('Y') != std::string::npos)
    warn("Y is read as the coordinate y; the unit exponential is -log(1 - u)");
  if (!law.mentions("u") && (law.mentions("normal") || law.mentions("gamma")))
    warn(
        "without u the weights are not random; normal and gamma are quantiles, as in gamma(u, "
        "shape)");
  return law;
} catch (const InputError& error) {
  refuse("{}law must be exponential, geometric, or a formula such as u or normal(u){}: {}", dashes,
         suggestion(text, {"exponential", "geometric"}), error.what());
}

}  // namespace

std::optional<double> constant_of(const std::string& text) {
  try {
    return Formula(text).constant();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

double parse_number(std::string_view text) {
  const auto value = constant_of(std::string(text));
  if (value && std::isfinite(*value)) return *value + 0.0;  // without the sign of -0
  refuse("'{}' is not a finite number, such as 0.25 or 1/4", boost::trim_copy(std::string(text)));
}

std::size_t parse_choice(std::string_view name, std::string_view text,
                         const std::vector<std::string_view>& choices) {
  const auto found = std::ranges::find(choices, lower_case(text));
  require(found != choices.end(), "{} must be one of {}, not '{}'{}", name,
          fmt::join(choices, ", "), text, suggestion(text, {choices.begin(), choices.end()}));
  return static_cast<std::size_t>(found - choices.begin());
}

Method parse_method(std::string_view name, std::string_view text) {
  using enum Method;
  return static_cast<Method>(
      parse_choice(name, text, {to_string(paper), to_string(accurate), to_string(polished)}));
}

Medium read_medium(const WrittenMedium& written, std::string_view dashes,
                   std::vector<Formula> formulas) {
  const Reader read = [&](const std::string& text) {
    return formulas.emplace_back(text, written.arrays);
  };
  const std::string law = written.law.value_or(written.is_q ? "geometric" : "exponential");
  Medium medium{.law = lower_case(law) == "geometric" ? Law::geometric : Law::exponential,
                .box = written.box,
                .beta = written.beta};
  validate(medium);
  if (lower_case(law) != to_string(medium.law)) medium.weight = formula_of_law(law, read, dashes);
  require(!written.is_q || medium.law == Law::geometric,
          "{0}q is the parameter of the geometric law, but {0}law says {1}", dashes, law);
  naming(fmt::format("{}{}", dashes, written.is_q ? "q" : "mean"), [&] {
    const auto* const text = std::get_if<std::string>(&written.mean);
    const Field field = text != nullptr ? Field(read(*text)) : std::get<Field>(written.mean);
    medium.mean = written.is_q ? geometric_mean(field) : field;
  });
  naming(fmt::format("{}source", dashes), [&] {
    for (const auto& text : written.sources) medium.sources.push_back(source_of(text, read));
    validate(medium);
  });
  for (const NamedArray& array : written.arrays) {
    const auto reads_it = [&](const Formula& formula) { return formula.mentions(array.name()); };
    require(std::ranges::any_of(formulas, reads_it),
            "{0}let: no formula uses the array {1}; write {1}(...) in {0}mean, {0}q, {0}law or "
            "{0}source",
            dashes, array.name());
  }
  return medium;
}

}  // namespace dlpp
