// The table that `make convergence` prints. Each row measures the error of scheme (S) in one
// medium, checks it against a law, and writes it for the figure.
#pragma once

#include "law_checks.hpp"

namespace dlpp {

class ErrorTable {
 public:
  /// Which error a row is about.
  struct Subject {
    std::string key;     ///< the name of its CSV file
    std::string medium;  ///< the name that the report gives it
    std::string what;    ///< where or how the error is taken, such as "at (1, 1)"
  };

  explicit ErrorTable(Run& run) : run_(&run) {
    for (Index n = 250; n <= run.size("finest_n", 4000, 8000, 16'000); n *= 2)
      sizes_.push_back(static_cast<double>(n));
    print({"", "Error at", "Error at", "Orders of the", "", "Measured", ""});
    print({"Medium", "n = 1000", fmt::format("n = {}", sizes_.back()), "last 3 steps",
           "Expected law", "coefficient", "Held"});
  }

  void heading(const std::string& text) const { run_->print('\n' + text); }

  /// Returns the error on each mesh. `solution(n)` is the value of (S), and `u` is the limit.
  Errors errors_of(const std::function<double(Index n)>& solution, Known u = {}) const {
    Errors errors{sizes_, {}, u.error};
    for (const double n : sizes_) errors.values.push_back(solution(std::lround(n)) - u.value);
    return errors;
  }

  /// Adds a row, and checks on the claim that the errors follow `law`.
  void add(Claim& claim, const Subject& subject, const Errors& errors, const ErrorLaw& law) const {
    const bool held = holds(
        claim, [&] { expect_law(claim.tried_on(subject.medium), subject.what, law, errors); });
    const std::string expected = law.doubt == 0
                                     ? fmt::format("{:6.3f}", law.coefficient)
                                     : fmt::format("{:.2f}–{:.2f}", law.coefficient - law.doubt,
                                                   law.coefficient + law.doubt);
    add_row(subject, errors, expected + ' ' + law.shape,
            fmt::format("{:6.3f}", law.measure(errors, sizes_.size() - 1)), held ? "yes" : "NO");
  }

  /// Adds a row for which we know no law. The error must fall at least like the √h of Lemma 3.
  void add_measured(Claim& claim, const Subject& subject, const Errors& errors) const {
    const bool held = holds(claim, [&] {
      claim.tried_on(subject.medium)
          .expect_at_least("the last order of the error " + subject.what,
                           errors.order(sizes_.size() - 1), 0.5);
    });
    add_row(subject, errors, "only measured", "", held ? "" : "NO");
  }

  /// Adds a row for an error that should come only from rounding numbers of the given `size`.
  void add_exact(Claim& claim, const Subject& subject, const Errors& errors, double size) const {
    const bool held = holds(claim, [&] {
      claim.tried_on(subject.medium)
          .expect_near("the error " + subject.what, errors.values.back(), 0,
                       rounding(2 * sizes_.back(), size));
    });
    run_->table(subject.key, {"n", "error"}).add({sizes_.back(), std::abs(errors.values.back())});
    print({label(subject), brief(errors.values[n_1000]), brief(errors.values.back()), "",
           "rounding alone", "", held ? "yes" : "NO"});
  }

 private:
  static constexpr std::size_t n_1000 = 2;

  /// Runs `check`, and returns whether all the checks that it adds to the claim hold.
  static bool holds(const Claim& claim, const std::function<void()>& check) {
    const std::ptrdiff_t before = std::ssize(claim.checks());
    check();
    return std::all_of(claim.checks().begin() + before, claim.checks().end(),
                       [](const Check& one) { return outcome(one) == Outcome::holds; });
  }

  static std::string label(const Subject& subject) {
    return fmt::format("  {}, {}", subject.medium, subject.what);
  }
  static std::string brief(double error) { return fmt::format("{:8.1e}", error); }

  void print(const std::array<std::string, 7>& cells) const {
    std::string line = fmt::format("{:42}{:10}{:10}{:16}{:21}{:13}{}", cells[0], cells[1], cells[2],
                                   cells[3], cells[4], cells[5], cells[6]);
    line.erase(line.find_last_not_of(' ') + 1);
    run_->print(line);
  }

  void add_row(const Subject& subject, const Errors& errors, const std::string& law,
               const std::string& coefficient, const std::string& held) const {
    Samples sizes;
    Samples magnitudes;
    for (std::size_t k = n_1000; k < sizes_.size(); ++k) {
      sizes.push_back(sizes_[k]);
      magnitudes.push_back(std::abs(errors.values[k]));
    }
    const double slope = fit_exponent(sizes, magnitudes);
    run_->number(subject.key + "_slope", slope);
    CsvTable& table = run_->table(subject.key, {"n", "error", "slope"});
    for (std::size_t k = 0; k < sizes_.size(); ++k)
      table.add({sizes_[k], std::abs(errors.values[k]), slope});

    const std::size_t last = sizes_.size() - 1;
    print({label(subject), brief(errors.values[n_1000]), brief(errors.values[last]),
           fmt::format("{:.2f} {:.2f} {:.2f}", errors.order(last - 2), errors.order(last - 1),
                       errors.order(last)),
           law, coefficient, held});
  }

  Run* run_;
  Samples sizes_;
};

}  // namespace dlpp
