#include "diagnostics/judge.hpp"

#include "base/number.hpp"
#include "base/require.hpp"
#include "variational/search.hpp"

namespace dlpp {
namespace {

Verdict verdict_of(double value, const Bracket& bracket) {
  if (bracket.is_within(allowed_error, value)) return Verdict::right;
  if (value > (1 + allowed_error) * bracket.upper || value < (1 - allowed_error) * bracket.lower)
    return Verdict::wrong;
  return Verdict::open;
}

}  // namespace

Effort Effort::shared_by(std::size_t points) const {
  const auto count = static_cast<double>(points);
  return {least / count, most * std::sqrt(std::sqrt(count)) / count, gap, wanted_gap};
}

variational::Refinement& Judge::refinement() {
  return work_ ? *work_ : work_.emplace(*medium_, frame_.from, frame_.to);
}

// A mesh may have passed over a place where the mean is not valid. Its value stands, with a
// warning.
void Judge::attempt(const std::function<void()>& step) {
  try {
    if (fault_.empty()) step();
  } catch (const InputError& error) {
    fault_ = error.what();
  }
}

Verdict Judge::verdict_on(double value, const Effort& effort) {
  attempt([&] {
    refinement().run(effort.gap, effort.least);
    const std::string_view reason = refinement().run(
        0, effort.most, [&] { return verdict_of(value, bracket()) != Verdict::open; });
    if (refinement().is_refuted()) fault_ = reason;
  });
  return fault_.empty() ? verdict_of(value, bracket()) : Verdict::open;
}

std::vector<Warning> Judge::narrow(double gap) {
  std::vector<Warning> warnings;
  attempt([&] { warnings = refinement().reach({.gap = gap}); });
  return warnings;
}

double Judge::scheme(Index n) {
  double value = std::nan("");
  attempt([&] { value = solve_at(*medium_, frame_.to, {.n = n, .from = frame_.from}); });
  return value;
}

Polished Judge::polish() { return variational::search(refinement()); }

Warning Judge::warning(Warning::Kind kind, std::string_view subject, double value,
                       std::string_view remedy, bool can_work_longer) {
  const std::string start = fmt::format("at {}, {} {:.6g}", to_string(frame_.to), subject, value);
  if (!fault_.empty()) {
    return {Warning::Kind::wide_bracket, frame_.to,
            fmt::format("at {}, the value cannot be checked against U, since {}",
                        to_string(frame_.to), fault_)};
  }
  if (verdict_of(value, bracket()) == Verdict::open) {
    const std::string_view advice =
        refinement().remedy(can_work_longer ? "solve --gap 0.001 works longer on it" : "");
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
