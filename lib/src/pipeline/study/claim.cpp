#include <dlpp/study/claim.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/require.hpp"

namespace dlpp {
namespace {

Tolerance sampling_error(const Estimate& estimate) {
  if (estimate.standard_error == 0) return {};
  const double margin = estimate.margin(check_risk);
  return {margin, fmt::format("{:.1f} standard errors", margin / estimate.standard_error)};
}

}  // namespace

Tolerance operator+(const Tolerance& a, const Tolerance& b) {
  const bool both = !a.reason.empty() && !b.reason.empty();
  return {a.value + b.value, a.reason + (both ? ", plus " : "") + b.reason};
}

Tolerance rounding(double steps, double size) {
  return {steps * size * std::numeric_limits<double>::epsilon(), "rounding"};
}

Tolerance scheme_error(Index n, double size) {
  const auto sites = static_cast<double>(n);
  return {size * std::log(sites) / sites,
          fmt::format("the error of (S), {:.3g} h ln(1/h) with h = 1/{}", size, n)};
}

Measured::Measured(const Extrapolation& extrapolated)
    : estimate(extrapolated.limit),
      bias{extrapolated.leftover, "the first finite-size term that the extrapolation leaves out"} {}

Claim& Claim::add(std::string what, const Measured& measured, Relation relation, double expected,
                  const Tolerance& tolerance) {
  require(tolerance.value >= 0 && std::isfinite(tolerance.value),
          "the tolerance of '{}' must be finite and not negative: {}", what, tolerance.value);
  require(tolerance.value == 0 || !tolerance.reason.empty(), "the tolerance of '{}' needs a reason",
          what);
  const Tolerance sampling = sampling_error(measured.estimate);
  Tolerance total = sampling + measured.bias + tolerance;
  if (total.reason.empty()) total.reason = "exact";
  checks_.push_back({medium_.empty() ? std::move(what) : medium_ + ": " + what,
                     measured.estimate.value, relation, expected, total, sampling.value,
                     std::max(std::abs(expected) / 10, tolerance.value), medium_});
  return *this;
}

Claim& Claim::tried_on(std::string medium) {
  medium_ = std::move(medium);
  return *this;
}

Claim& Claim::expect_near(std::string what, const Measured& measured, double expected,
                          const Tolerance& tolerance) {
  return add(std::move(what), measured, Relation::near, expected, tolerance);
}

Claim& Claim::expect_at_most(std::string what, const Measured& measured, double bound,
                             const Tolerance& tolerance) {
  return add(std::move(what), measured, Relation::at_most, bound, tolerance);
}

Claim& Claim::expect_at_least(std::string what, const Measured& measured, double bound,
                              const Tolerance& tolerance) {
  return add(std::move(what), measured, Relation::at_least, bound, tolerance);
}

Claim& Claim::expect_between(std::string what, const Measured& measured, double low, double high,
                             std::string reason) {
  return expect_near(std::move(what), measured, (low + high) / 2,
                     {(high - low) / 2, std::move(reason)});
}

Claim& Claim::expect_below(std::string what, const Measured& measured, double bound,
                           const Tolerance& tolerance) {
  return add(std::move(what), measured, Relation::below, bound, tolerance);
}

Claim& Claim::expect_above(std::string what, const Measured& measured, double bound,
                           const Tolerance& tolerance) {
  return add(std::move(what), measured, Relation::above, bound, tolerance);
}

Claim& Claim::refute(std::string what, const Measured& measured, double printed,
                     const Tolerance& tolerance) {
  return add(std::move(what), measured, Relation::differs, printed, tolerance);
}

Claim& Claim::with_resolution(double resolution) {
  require(!checks_.empty(), "the claim '{}' has no check yet to give a resolution to", id_);
  require(resolution > 0 && std::isfinite(resolution),
          "the resolution of '{}' must be positive and finite: {}", checks_.back().what,
          resolution);
  checks_.back().resolution = resolution;
  return *this;
}

Claim& Claim::named(std::string name) {
  require(!checks_.empty(), "the claim '{}' has no check yet to give the name '{}' to", id_, name);
  checks_.back().name = std::move(name);
  return *this;
}

Claim& Claim::only_illustrated(std::string reason) {
  require(!reason.empty(), "the claim '{}' must say why it is only illustrated", id_);
  why_illustrated_ = std::move(reason);
  return *this;
}

Claim& Claim::control(std::string what, double wrong) {
  require(!checks_.empty() && checks_.back().relation != Relation::differs,
          "the control '{}' must follow the expect_... check that it repeats", what);
  Check again = checks_.back();
  again.expected = wrong;
  controls_.push_back({std::move(what), {again}});
  return *this;
}

Claim& Claim::control(std::string what, const std::function<void(Claim&)>& checks) {
  Claim trial(id_, where_, what);
  checks(trial.tried_on(medium_));
  require(!trial.checks_.empty(), "the control '{}' made no check on the claim that it was given",
          what);
  controls_.push_back({std::move(what), std::move(trial.checks_)});
  return *this;
}

const Check* Control::caught_by() const {
  const auto failed = std::ranges::find_if(checks, [](const Check& check) {
    return std::isfinite(check.measured - check.expected + check.tolerance.value) &&
           outcome(check) == Outcome::fails;
  });
  return failed == checks.end() ? nullptr : &*failed;
}

Outcome outcome(const Check& check) {
  const double excess = check.measured - check.expected;
  const double tolerance = check.tolerance.value;
  if (!std::isfinite(excess + tolerance)) return Outcome::fails;
  const auto within = [&](double overshoot) {
    if (overshoot > tolerance) return Outcome::fails;
    const bool tells = check.margin <= check.resolution || overshoot < -tolerance;
    return tells ? Outcome::holds : Outcome::undecided;
  };
  const auto clears = [&](double lead) {
    if (lead > tolerance) return Outcome::holds;
    return lead <= -tolerance ? Outcome::fails : Outcome::undecided;
  };
  switch (check.relation) {  // clang-format off
    case Relation::near:     return within(std::abs(excess));
    case Relation::at_most:  return within(excess);
    case Relation::at_least: return within(-excess);
    case Relation::below:    return clears(-excess);
    case Relation::above:    return clears(excess);
    case Relation::differs:  return clears(std::abs(excess));
  }  // clang-format on
  return Outcome::fails;
}

}  // namespace dlpp
