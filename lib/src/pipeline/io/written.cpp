#include "io/written.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <cmath>

#include "base/require.hpp"
#include "base/spelling.hpp"
#include "formula/program.hpp"
#include "model/formula_warnings.hpp"

namespace dlpp {
namespace {

/// Reads the parts of a medium, and collects their formulas and warnings as it goes.
struct MediumReader {
  const WrittenMedium& written;
  std::string_view dashes;
  std::vector<Formula> formulas;
  std::vector<Warning> warnings{};

  Formula formula(const std::string& text);
  Field field(const WrittenField& given);
  LineSource source(const std::string& text);
  Formula weight(const std::string& text);
  Medium medium();
};

Formula MediumReader::formula(const std::string& text) {
  formulas.emplace_back(text, written.arrays);
  add_new(warnings, ambiguities_in(formulas.back()));
  return formulas.back();
}

Field MediumReader::field(const WrittenField& given) {
  const auto* const text = std::get_if<std::string>(&given);
  return text != nullptr ? Field(formula(*text)) : std::get<Field>(given);
}

LineSource MediumReader::source(const std::string& text) {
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
  const Formula strength = formula(text.substr(colon + 1));
  if (line == "diagonal") return LineSource::diagonal(strength);
  const Reading<double> position = read_number(line.substr(equals + 1), written.arrays);
  add_new(warnings, position.warnings);
  if (position.value) formula(line.substr(equals + 1));  // so that a name in it counts as used
  const double given = position.value_or_throw();
  const auto [x, y] = snapped_to(written.box, {given, given});
  return horizontal ? LineSource::horizontal(y, strength) : LineSource::vertical(x, strength);
}

Formula MediumReader::weight(const std::string& text) try {
  Formula law = formula(text);
  const auto warn = [&](std::string_view message) {
    warnings.push_back(
        {Warning::Kind::ambiguous_formula, {}, fmt::format("{}law: {}", dashes, message)});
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

Medium MediumReader::medium() {
  const std::string law = written.law.value_or(written.is_q ? "geometric" : "exponential");
  Medium medium{.law = lower_case(law) == "geometric" ? Law::geometric : Law::exponential,
                .box = written.box,
                .beta = written.beta};
  validate(medium);
  if (lower_case(law) != to_string(medium.law)) medium.weight = weight(law);
  require(!written.is_q || medium.law == Law::geometric,
          "{0}q is the parameter of the geometric law, but {0}law says {1}", dashes, law);
  naming(fmt::format("{}{}", dashes, written.is_q ? "q" : "mean"), [&] {
    medium.mean = written.is_q ? geometric_mean(field(written.mean)) : field(written.mean);
  });
  naming(fmt::format("{}sigma", dashes), [&] {
    if (written.sigma) medium.sigma = field(*written.sigma);
    validate(medium);
  });
  naming(fmt::format("{}source", dashes), [&] {
    for (const auto& text : written.sources) medium.sources.push_back(source(text));
    validate(medium);
  });
  for (const NamedArray& array : written.arrays) {
    const auto reads_it = [&](const Formula& one) { return one.mentions(array.name()); };
    const bool is_number = array.data()->is_number;
    require(
        std::ranges::any_of(formulas, reads_it),
        "{0}let: no formula uses the {2} {1}; write {1}{3} in {0}mean, {0}q, {0}sigma, {0}law or "
        "{0}source",
        dashes, array.name(), is_number ? "number" : "array", is_number ? "" : "(...)");
  }
  return medium;
}

}  // namespace

Reading<double> read_number(const std::string& text, const NamedArrays& arrays) {
  const std::string refusal =
      fmt::format("'{}' is not a finite number, such as 0.25 or 1/4", boost::trim_copy(text));
  try {
    const Formula formula(text, arrays);
    const double value = formula.constant().value_or(HUGE_VAL) + 0.0;  // without the sign of -0
    if (std::isfinite(value)) return {.value = value, .warnings = ambiguities_in(formula)};
    return {.refusal = refusal, .warnings = ambiguities_in(formula)};
  } catch (const InputError&) {
    return {.refusal = refusal};
  }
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

Reading<Medium> read_medium(const WrittenMedium& written, std::string_view dashes,
                            std::vector<Formula> formulas) {
  MediumReader reader{written, dashes, std::move(formulas)};
  try {
    Medium medium = reader.medium();
    return {.value = std::move(medium), .warnings = reader.warnings};
  } catch (const InputError& error) {
    return {.refusal = error.what(), .warnings = reader.warnings};
  }
}

}  // namespace dlpp
