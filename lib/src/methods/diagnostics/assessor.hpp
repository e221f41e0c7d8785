// Whether a value is within 1% of U, as far as a bracket can tell.
#pragma once

#include <cstdint>

#include <dlpp/diagnostics/assessment.hpp>

#include "bracket/refinement.hpp"
#include "diagnostics/tuning.hpp"

namespace dlpp {

/// The work that a bracket gets: `least` unless it is down to `gap` before that, and up to `most`
/// while it cannot tell.
struct Effort {
  double least = 0;
  double most = assessment_tuning.most_work;
  double gap = assessment_tuning.closed_gap;
  std::optional<double> wanted_gap{};  ///< if the caller has asked for one, whatever it takes
  double within = 0;                   ///< as in PolishOptions

  /// That of assess().
  static Effort usual(std::optional<double> wanted_gap, double within = 0) {
    return {.least = wanted_gap ? 0 : assessment_tuning.least_work,
            .wanted_gap = wanted_gap,
            .within = within};
  }

  /// The most work for several points together. It grows slowly with their number.
  double most_for(std::size_t points) const;
};

/// Where a value lies, with regard to the 1% around U.
enum class Closeness : std::uint8_t { within, outside, unknown };

/// The bracket at one point.
class Assessor {
 public:
  /// The medium must outlive this.
  Assessor(const Medium& medium, Point from, Point end)
      : medium_(&medium), frame_(frame_between(medium.box, from, end)) {}

  Closeness closeness(double value, const Effort& effort);

  /// Whether the last call of closeness() could not tell, though a narrower bracket might.
  bool is_in_doubt() const { return is_in_doubt_; }

  /// Works on, until the gap is reached or bracket() would give up.
  std::vector<Warning> narrow(double gap);

  Polished polish(double within);

  /// The value of (S), or NaN with the reason in the next warning.
  double scheme(Index n);

  const Segment& frame() const { return frame_; }
  const Bracket& bracket() const {
    return fault_.empty() && refinement_ ? refinement_->bracket() : unknown_;
  }

  /// "`subject` 4.1, but U is in [4, 4.001], so it is 2.4% too high; `remedy`", or what else
  /// applies.
  Warning warning(Warning::Kind kind, std::string_view subject, double value,
                  std::string_view remedy, bool can_work_longer);

 private:
  variational::Refinement& refinement();
  void attempt(const std::function<void()>& step);

  const Medium* medium_;
  Segment frame_;
  std::optional<variational::Refinement> refinement_;
  std::string fault_;  // why there is no bracket
  bool is_in_doubt_ = false;
  Bracket unknown_{.upper = HUGE_VAL};
};

/// The segment whose rectangle holds every curve from `from` to any of the points.
Segment frame_of_all(Box box, Point from, const std::vector<Point>& points);

/// assess(), for the values of a mesh method that the caller has. The polished method needs none.
std::vector<Assessment> assess_values(const Medium& medium, const std::vector<Point>& points,
                                      const SolveOptions& options, const Vector& values,
                                      const Effort& effort);

/// assess(), with any effort. With Effort{} the brackets stop as soon as they can tell, so they are
/// wider, and much quicker.
std::vector<Assessment> assess_with(const Medium& medium, const std::vector<Point>& points,
                                    const SolveOptions& options, const Effort& effort);

/// All their warnings, each once.
std::vector<Warning> warnings_in(const std::vector<Assessment>& assessments);

}  // namespace dlpp
