// The medium, which describes the random weights: their law, their mean μ, any sources, and the
// box. The solvers, the simulator and the plots all take the same Medium.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <dlpp/base/binding.hpp>
#include <dlpp/model/field.hpp>
#include <dlpp/model/law.hpp>

namespace dlpp {

enum class Line : std::uint8_t { horizontal, vertical, diagonal };

/// A source μ_s on a line. It adds to the mean of the weights there. In the continuum it adds to μ
/// but not to σ, as in (5.1). The line y = α occupies row ⌊nα⌋. Sources that cross add up.
struct LineSource {
  Line line = Line::horizontal;
  double position = 0;
  Field strength = 0.0;

  /// The line y = `y`.
  static LineSource horizontal(double y, Field strength) {
    return {Line::horizontal, y, std::move(strength)};
  }
  /// The line x = `x`.
  static LineSource vertical(double x, Field strength) {
    return {Line::vertical, x, std::move(strength)};
  }
  /// The line x = y: the slow bond of Section 5.3.
  static LineSource diagonal(Field strength) { return {Line::diagonal, 0, std::move(strength)}; }

  /// The name of the line, such as "y=0.25", "x=0" or "diagonal".
  std::string name() const;

  /// Whether the point lies exactly on the line.
  bool contains(Point point) const;

  /// The strength where the line meets the column (or, if vertical, the row) of `point`.
  /// Throws InputError, naming the point, unless it is a valid mean.
  double strength_at(Point point) const;
};

struct Medium {
  Law law = Law::exponential;
  Field mean = 1.0;
  std::vector<LineSource> sources{};
  Box box{};
  /// If set, this formula gives the weights in place of `law`. It may use u, which is uniform on
  /// (0, 1), mu = μ + μ_s, and x, y, i, j and n. The weights may be negative.
  std::optional<Formula> weight{};
  /// The inverse temperature. If it is finite, ln Z/β with Z of (1.4) replaces L everywhere.
  double beta = std::numeric_limits<double>::infinity();
  /// A standard deviation σ that is independent of μ, as Sections 2, 3 and 5 allow. Without it, σ
  /// follows from μ by the law. With it, a sample has the weights μ + μ_s + σ(Y - 1), where Y is
  /// the site's unit exponential. It cannot be combined with the geometric law or with `weight`.
  std::optional<Field> sigma{};

  /// Returns μ, without sources. Throws InputError, naming the point, unless it is a valid mean.
  double mean_at(Point point) const;

  /// Returns σ, from `sigma` or else from the law. Throws InputError for an invalid σ or μ.
  double sigma_at(Point point) const;

  /// Explains why (P) does not give the limit of L/n, or is empty if it does. The possible reasons
  /// are a `weight` formula, a finite β, a field that depends on n, and a diagonal source.
  std::string why_no_limit() const;
  bool has_continuum_limit() const { return why_no_limit().empty(); }

  /// Whether the medium has no `weight` formula, has β = ∞, and is the same for every n. Only then
  /// do its curves have an energy.
  bool is_macroscopic() const;

  /// Returns the medium for one n, in whose formulas i, j and n have their values.
  Medium on_lattice(Index n) const;

  /// Returns μ_s at the point `at` of the segment from `from` to `to`. Only the sources whose line
  /// contains the whole segment count.
  double source_along(Point from, Point to, Point at) const;

  DLPP_BINDS(law, mean, sources, box)
};

/// The largest valid mean. Its square, the variance, must not overflow.
constexpr double max_mean = 1e100;

constexpr bool is_valid_mean(double mean) { return mean >= 0 && mean <= max_mean; }

/// Throws InputError unless the mean is from 0 to max_mean. The message names `what` and the point.
void require_valid_mean(double mean, Point point, std::string_view what = "the mean");

/// Throws InputError unless β is at least 1e-300. Below that, ln Z/β can overflow.
void require_valid_beta(double beta);

/// Throws InputError unless the box, β and the law are valid, and every source lies in the box.
void validate(const Medium& medium);

/// Throws InputError, and says why, unless the continuum limit holds for the medium.
void require_continuum_limit(const Medium& medium);

/// Describes the medium in one line, such as "exponential; mean 1; source y=0.5:2; box 1,1".
std::string describe(const Medium& medium);

/// Whether describe() determines the medium, which it does unless a field is a C++ callable.
bool is_described(const Medium& medium);

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::Medium, 4);
