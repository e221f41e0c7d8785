#include "diagnostics/assessor.hpp"

#include "base/number.hpp"
#include "base/require.hpp"
#include "polish/search.hpp"

namespace dlpp {
namespace {

Closeness closeness_of(double value, const Bracket& bracket) {
  if (bracket.is_within(allowed_error, value)) return Closeness::within;
  if (value > (1 + allowed_error) * bracket.upper || value < (1 - allowed_error) * bracket.lower)
    return Closeness::outside;
  return Closeness::unknown;
}

}  // namespace

double Effort::most_for(std::size_t points) const {
  const double growth = std::sqrt(std::sqrt(static_cast<double>(points)));
  return most + (growth - 1) * assessment_tuning.most_work;
}

variational::Refinement& Assessor::refinement() {
  return refinement_ ? *refinement_ : refinement_.emplace(*medium_, frame_.from, frame_.to);
}

// A mesh may have passed over a place where the mean is not valid. Its value stands, with a
// warning.
void Assessor::attempt(const std::function<void()>& step) {
  try {
    if (fault_.empty()) step();
  } catch (const InputError& error) {
    fault_ = error.what();
  }
}

Closeness Assessor::closeness(double value, const Effort& effort) {
  attempt([&] {
    refinement().run(effort.gap, effort.least);
    refinement().run(0, effort.most,
                     [&] { return closeness_of(value, bracket()) != Closeness::unknown; });
    refinement().complete_lower(0);
    if (refinement().is_refuted()) fault_ = refinement().refutation();
  });
  const Closeness found = fault_.empty() ? closeness_of(value, bracket()) : Closeness::unknown;
  is_in_doubt_ = fault_.empty() && found == Closeness::unknown;
  return found;
}

std::vector<Warning> Assessor::narrow(double gap) {
  std::vector<Warning> warnings;
  attempt([&] { warnings = refinement().reach({.gap = gap}); });
  return warnings;
}

double Assessor::scheme(Index n) {
  double value = std::nan("");
  attempt([&] { value = solve_at(*medium_, frame_.to, {.n = n, .from = frame_.from}); });
  return value;
}

Polished Assessor::polish(double within) { return variational::search(refinement(), within); }

Warning Assessor::warning(Warning::Kind kind, std::string_view subject, double value,
                          std::string_view remedy, bool can_work_longer) {
  const std::string start = fmt::format("at {}, {} {:.6g}", to_string(frame_.to), subject, value);
  if (!fault_.empty()) {
    return {Warning::Kind::wide_bracket, frame_.to,
            fmt::format("at {}, the value cannot be checked against U, since {}",
                        to_string(frame_.to), fault_)};
  }
  if (closeness_of(value, bracket()) == Closeness::unknown) {
    const std::string advice(
        refinement().remedy(can_work_longer ? "solve --gap 0.001 works longer on it" : ""));
    return {
        Warning::Kind::wide_bracket, frame_.to,
        fmt::format("{}, and U is in {}, which is too wide to tell whether that is within 1%{}{}",
                    start, bracket().text(), advice.empty() ? "" : "; ", advice)};
  }
  const bool is_high = value > bracket().upper;
  const double nearest = is_high ? bracket().upper : bracket().lower;
  const double share = rounded(100 * std::abs(value / nearest - 1), 2, std::floor);
  return {kind, frame_.to,
          fmt::format("{}, but U is in {}, so it is {} too {}; {}", start, bracket().text(),
                      nearest > 0 ? fmt::format("at least {:g}%", share) : "far",
                      is_high ? "high" : "low", remedy)};
}

}  // namespace dlpp
