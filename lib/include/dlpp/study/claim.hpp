// A statement, the checks that bear on it, and the controls that show that they could have failed.
// Its verdict is computed from them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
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
  double margin = 0;    ///< the sampling error alone
  /// The widest margin with which agreement means something. Unless it is named, it is a tenth of
  /// the expected value or, if that is more, the tolerance that the check was given.
  double resolution = 0;
  std::string medium{};  ///< its name, if Claim::tried_on() gave one
  std::string name{};    ///< its own, if Claim::named() gave one

  /// A structured binding takes the first five members.
  template <std::size_t K>
  const auto& get() const {
    return std::get<K>(std::tie(what, measured, relation, expected, tolerance));
  }
};

/// A wrong statement, and what a claim's own checks made of it.
struct Control {
  std::string what;
  std::vector<Check> checks;

  /// The first check that failed on a finite measurement, or null if the statement got through.
  const Check* caught_by() const;
};

class Claim {
 public:
  Claim(std::string id, std::string where, std::string statement)
      : id_(std::move(id)), where_(std::move(where)), statement_(std::move(statement)) {}

  /// Names the medium of the checks and controls that follow, in words that a reader of the paper
  /// would know. The report lists these names.
  Claim& tried_on(std::string medium);

  // These fail if the measurement is off by more than its sampling error and the tolerance. Within
  // that, they are undecided if the sampling error exceeds the resolution.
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

  /// Names the resolution of the last check, which a sampled check against 0 needs.
  Claim& with_resolution(double resolution);

  /// Gives the last check a short name, by which a row of the report can choose to show it.
  Claim& named(std::string name);

  /// Says that the checks could hardly have come out otherwise, and why. If they hold, the claim is
  /// reported as illustrated, and not as confirmed.
  Claim& only_illustrated(std::string reason);

  /// A control: the last check again, with a wrong value for the expected one. Unless it fails, the
  /// claim is not confirmed.
  Claim& control(std::string what, double wrong);

  /// A control of any kind: `checks` puts the wrong statement to the claim that it is given.
  Claim& control(std::string what, const std::function<void(Claim&)>& checks);

  const std::string& id() const { return id_; }
  const std::string& where() const { return where_; }
  const std::string& statement() const { return statement_; }
  /// The reason given to only_illustrated(). It is empty if the checks are a test.
  const std::string& why_illustrated() const { return why_illustrated_; }
  const std::vector<Check>& checks() const { return checks_; }
  const std::vector<Control>& controls() const { return controls_; }

 private:
  Claim& add(std::string what, const Measured& measured, Relation relation, double expected,
             const Tolerance& tolerance);

  std::string id_;
  std::string where_;
  std::string statement_;
  std::string why_illustrated_;
  std::string medium_;
  std::vector<Check> checks_;
  std::vector<Control> controls_;
};

enum class Outcome : std::uint8_t { holds, undecided, fails };

/// A measurement that is NaN fails.
Outcome outcome(const Check& check);

}  // namespace dlpp

template <>
struct std::tuple_size<dlpp::Check> : std::integral_constant<std::size_t, 5> {};
template <std::size_t K>
struct std::tuple_element<K, dlpp::Check>
    : std::remove_reference<decltype(std::declval<dlpp::Check>().get<K>())> {};
