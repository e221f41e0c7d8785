// The medium: the one value that the solver, the simulator, the curve tracer and the plots share.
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

/// The source μ_s on a line. It adds to the mean of the weights, and to μ but not σ in the
/// continuum, as in (5.1). The line y = α occupies row ⌊nα⌋. Sources that cross add up.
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

  /// "y=0.25", "x=0" or "diagonal".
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
  /// Any other law, in place of `law`: the weight as a formula of u, which is uniform on (0, 1), of
  /// mu = μ + μ_s, and of x, y, i, j and n. It may be negative.
  std::optional<Formula> weight{};
  /// With a finite inverse temperature, ln Z/β of (1.4) takes the place of L everywhere.
  double beta = std::numeric_limits<double>::infinity();
  /// A standard deviation σ that is independent of μ, as Sections 2, 3 and 5 allow. Without it, σ
  /// follows from μ by the law. With it, a sample has the weights μ + μ_s + σ(Y - 1), where Y is
  /// the site's unit exponential, so the geometric law and `weight` are refused.
  std::optional<Field> sigma{};

  /// μ, without sources. Throws InputError, naming the point, unless it is a valid mean.
  double mean_at(Point point) const;

  /// σ, whether it is the medium's own or follows from the law. It is checked as μ is.
  double sigma_at(Point point) const;

  /// Why the paper's equation does not give the limit of L/n. Empty if it does.
  std::string why_no_limit() const;
  bool has_continuum_limit() const { return why_no_limit().empty(); }

  /// Whether it has no formula for its law, is at zero temperature, and is the same for every n.
  /// Only then do its curves have an energy.
  bool is_macroscopic() const;

  /// The medium for one n, in which i, j and n have their values.
  Medium on_lattice(Index n) const;

  /// μ_s at a point of a segment: the sum of the sources whose line the segment runs along.
  double source_along(Point from, Point to, Point at) const;

  DLPP_BINDS(law, mean, sources, box)
};

/// The largest valid mean. Its square, the variance, must not overflow.
constexpr double max_mean = 1e100;

constexpr bool is_valid_mean(double mean) { return mean >= 0 && mean <= max_mean; }

/// Throws InputError, naming the point, unless the mean is valid.
void require_valid_mean(double mean, Point point, std::string_view what = "the mean");

/// Throws InputError unless β is from 1e-300 on, below which ln Z/β can overflow.
void require_valid_beta(double beta);

/// Throws InputError unless the box, β and the law are valid, and every source lies in the box.
void validate(const Medium& medium);

/// Throws InputError, and says why, unless the continuum limit holds for the medium.
void require_continuum_limit(const Medium& medium);

/// The medium in a line of text, such as "exponential; mean 1; source y=0.5:2; box 1,1".
std::string describe(const Medium& medium);

/// Whether describe() determines the medium, which it does unless a field is a C++ callable.
bool is_described(const Medium& medium);

}  // namespace dlpp

DLPP_BINDING_SIZE(dlpp::Medium, 4);
