// Claims. A claim is a statement together with checks, which compare measurements with expected
// values, and controls, which are wrong statements that the checks must reject. The verdict is
// computed from both, as docs/reference/verdicts.md describes.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <dlpp/analysis/statistics.hpp>

namespace dlpp {

/// The probability that one statistical check fails by bad luck. It corresponds to 4.9 standard
/// errors, or more for few samples. A thousand such checks would fail once in a thousand runs.
constexpr double check_risk = 1e-6;

/// How far a result may be off, apart from sampling error. A value above 0 needs a reason.
struct Tolerance {
  double value = 0;
  std::string reason{};
};
Tolerance operator+(const Tolerance& a, const Tolerance& b);

/// The tolerance for rounding errors that add up over `steps` operations on numbers of this `size`.
Tolerance rounding(double steps, double size = 1);

/// The tolerance for the error of scheme (S) at a point: `size` × h ln(1/h), where `size` bounds σ.
Tolerance scheme_error(Index n, double size = 1);

/// A measured number, with or without a sampling error.
struct Measured {
  Measured(double number) : estimate{number} {}
  Measured(const Estimate& sampled) : estimate(sampled) {}
  /// Takes the extrapolated limit. The term that the fit left out becomes the `bias`.
  Measured(const Extrapolation& extrapolated);

  Estimate estimate;
  Tolerance bias;  ///< a known systematic error, which each check adds to its tolerance
};

enum class Relation : std::uint8_t { near, at_most, at_least, below, above, differs };

/// One comparison of a measured value with an expected value or a bound.
struct Check {
  std::string what;
  double measured = 0;
  Relation relation = Relation::near;
  double expected = 0;
  Tolerance tolerance;  ///< the whole tolerance, including the sampling error
  double margin = 0;    ///< the sampling error alone
  /// The largest sampling error with which agreement counts as evidence. The default is a tenth of
  /// the expected value, or the tolerance that the check was given if that is larger.
  double resolution = 0;
  std::string medium{};  ///< the name from Claim::tried_on(), if any
  std::string name{};    ///< the name from Claim::named(), if any

  /// A structured binding takes the first five members.
  template <std::size_t K>
  const auto& get() const {
    return std::get<K>(std::tie(what, measured, relation, expected, tolerance));
  }
};

/// A deliberately wrong statement, and the checks that were run against it.
struct Control {
  std::string what;
  std::vector<Check> checks;

  /// The first check that failed on a finite measurement, or null if the statement got through.
  const Check* caught_by() const;
};

/// A statement with its checks and controls. Get one from Run::claim(). In each check, `what`
/// describes the measurement for the report. The calls return the claim, so they can be chained.
class Claim {
 public:
  Claim(std::string id, std::string where, std::string statement)
      : id_(std::move(id)), where_(std::move(where)), statement_(std::move(statement)) {}

  /// Names the medium of the checks and controls that follow, in words that a reader of the paper
  /// would know. The report lists these names.
  Claim& tried_on(std::string medium);

  // Each of these four adds a check that fails if the measurement is off by more than its sampling
  // error plus the tolerance. Otherwise the check holds, unless the sampling error exceeds
  // Check::resolution and could hide a failure; then the check is undecided.
  Claim& expect_near(std::string what, const Measured& measured, double expected,
                     const Tolerance& tolerance = {});
  Claim& expect_at_most(std::string what, const Measured& measured, double bound,
                        const Tolerance& tolerance = {});
  Claim& expect_at_least(std::string what, const Measured& measured, double bound,
                         const Tolerance& tolerance = {});
  Claim& expect_between(std::string what, const Measured& measured, double low, double high,
                        std::string reason);

  // These two add a strict inequality. It holds only if the measurement clears the bound by more
  // than its sampling error plus the tolerance, and is undecided within that distance of the bound.
  Claim& expect_below(std::string what, const Measured& measured, double bound,
                      const Tolerance& tolerance = {});
  Claim& expect_above(std::string what, const Measured& measured, double bound,
                      const Tolerance& tolerance = {});

  /// Adds a check that the measurement differs from the value `printed` in the paper, by more than
  /// its sampling error plus the tolerance. If the other checks hold too, the verdict is
  /// `corrected`.
  Claim& refute(std::string what, const Measured& measured, double printed,
                const Tolerance& tolerance = {});

  /// Sets Check::resolution for the last check. A sampled check against 0 needs this, because a
  /// tenth of its expected value is 0.
  Claim& with_resolution(double resolution);

  /// Gives the last check a short name, by which a row of the report can choose to show it.
  Claim& named(std::string name);

  /// Says that the checks could hardly have come out otherwise, and why. If they hold, the claim is
  /// reported as illustrated, and not as confirmed.
  Claim& only_illustrated(std::string reason);

  /// Adds a control that repeats the last check with `wrong` as the expected value. Unless that
  /// check fails, the claim is not confirmed. Throws InputError unless an expect_...() came last.
  Claim& control(std::string what, double wrong);

  /// Adds a control of any kind. `checks` receives an empty claim, and adds the checks of the wrong
  /// statement to it. At least one of them must fail, or this claim is not confirmed.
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

/// Judges one check. A check whose measurement is NaN or infinite fails.
Outcome outcome(const Check& check);

}  // namespace dlpp

template <>
struct std::tuple_size<dlpp::Check> : std::integral_constant<std::size_t, 5> {};
template <std::size_t K>
struct std::tuple_element<K, dlpp::Check>
    : std::remove_reference<decltype(std::declval<dlpp::Check>().get<K>())> {};
