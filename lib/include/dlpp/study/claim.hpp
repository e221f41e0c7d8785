// A statement, and the checks that bear on it. Its verdict is computed from them.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <dlpp/analysis/statistics.hpp>

namespace dlpp {

/// The chance that one statistical check fails by bad luck. It is 4.9 standard errors, or more when
/// they come from few samples. A thousand such checks would fail once in a thousand runs.
constexpr double check_risk = 1e-6;

/// How far a result may be off, apart from sampling error, and why.
struct Tolerance {
  double value = 0;
  std::string reason{};
};
Tolerance operator+(const Tolerance& a, const Tolerance& b);

/// For results that should agree but for rounding, which adds up over about `steps` operations.
Tolerance rounding(double steps, double size = 1);

/// The error law of scheme (S) at a point, `size` × h ln(1/h), where `size` bounds σ.
Tolerance scheme_error(Index n, double size = 1);

/// A measured number, with or without a sampling error.
struct Measured {
  Measured(double number) : estimate{number} {}
  Measured(const Estimate& sampled) : estimate(sampled) {}
  /// The term that the extrapolation left out joins the tolerance.
  Measured(const Extrapolation& extrapolated);

  Estimate estimate;
  Tolerance bias;
};

enum class Relation : std::uint8_t { near, at_most, at_least, below, above, differs };

struct Check {
  std::string what;
  double measured = 0;
  Relation relation = Relation::near;
  double expected = 0;
  Tolerance tolerance;  ///< all of it, sampling error included
};

class Claim {
 public:
  Claim(std::string id, std::string where, std::string statement)
      : id_(std::move(id)), where_(std::move(where)), statement_(std::move(statement)) {}

  // These fail if the measurement is off by more than its sampling error and the tolerance.
  Claim& expect_near(std::string what, const Measured& measured, double expected,
                     const Tolerance& tolerance = {});
  Claim& expect_at_most(std::string what, const Measured& measured, double bound,
                        const Tolerance& tolerance = {});
  Claim& expect_at_least(std::string what, const Measured& measured, double bound,
                         const Tolerance& tolerance = {});
  Claim& expect_between(std::string what, const Measured& measured, double low, double high,
                        std::string reason);

  // These hold only if the measurement clears the bound by that much, and are undecided within it.
  Claim& expect_below(std::string what, const Measured& measured, double bound,
                      const Tolerance& tolerance = {});
  Claim& expect_above(std::string what, const Measured& measured, double bound,
                      const Tolerance& tolerance = {});

  /// Shows that a value, as printed, is wrong. If the other checks hold, the verdict is
  /// `corrected`.
  Claim& refute(std::string what, const Measured& measured, double printed,
                const Tolerance& tolerance = {});

  const std::string& id() const { return id_; }
  const std::string& where() const { return where_; }
  const std::string& statement() const { return statement_; }
  const std::vector<Check>& checks() const { return checks_; }

 private:
  Claim& add(std::string what, const Measured& measured, Relation relation, double expected,
             const Tolerance& tolerance);

  std::string id_;
  std::string where_;
  std::string statement_;
  std::vector<Check> checks_;
};

enum class Outcome : std::uint8_t { holds, undecided, fails };

/// A measurement that is NaN fails.
Outcome outcome(const Check& check);

}  // namespace dlpp
