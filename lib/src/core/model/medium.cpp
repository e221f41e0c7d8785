#include <dlpp/model/medium.hpp>

#include <algorithm>

#include "base/require.hpp"
#include "model/bulk.hpp"

namespace dlpp {
namespace {

std::string text_of(const Field& field) {
  return field.description().empty() ? "(a C++ callable)" : field.description();
}

bool needs_lattice(const Medium& medium) {
  return medium.mean.needs_lattice() || sigma_basis(medium).needs_lattice() ||
         std::ranges::any_of(medium.sources, &Field::needs_lattice, &LineSource::strength);
}

}  // namespace

void require_valid_beta(double beta) {
  require(beta >= 1e-300, "beta must be positive, and at least 1e-300, not {}", beta);
}

void require_valid_mean(double mean, Point point, std::string_view what) {
  if (is_valid_mean(mean)) return;
  refuse("{} is {} at {}; it must be a number from 0 to {}", what,
         std::isnan(mean) ? "NaN" : fmt::format("{}", mean), to_string(point), max_mean);
}

std::string LineSource::name() const {
  if (line == Line::diagonal) return "diagonal";
  return fmt::format("{}={}", line == Line::horizontal ? 'y' : 'x', position);
}

bool LineSource::contains(Point point) const {
  if (line == Line::diagonal) return point.x == point.y;
  return (line == Line::horizontal ? point.y : point.x) == position;
}

double LineSource::strength_at(Point point) const {
  if (line == Line::horizontal) point.y = position;
  if (line == Line::vertical) point.x = position;
  if (line == Line::diagonal) point.y = point.x;
  const double value = strength(point);
  if (!is_valid_mean(value)) require_valid_mean(value, point, "the source on " + name());
  return value;
}

double Medium::mean_at(Point point) const {
  const double value = mean(point);
  require_valid_mean(value, point);
  return value;
}

double Medium::sigma_at(Point point) const {
  const double basis = sigma_basis(*this)(point);
  require_valid_mean(basis, point, bulk_fields(*this).back().name);
  return deviation(law, basis);
}

std::string Medium::why_no_limit() const {
  if (weight) {
    return fmt::format(
        "the limit shape of the law '{}' is unknown; the paper finds it only for the laws "
        "exponential and geometric",
        weight->text());
  }
  if (std::isfinite(beta))
    return "the limit shape at positive temperature is unknown; the paper finds it only as beta "
           "tends to infinity";
  if (needs_lattice(*this))
    return "a medium that uses i, j or n changes with the lattice, and has no continuum limit";
  if (std::ranges::count(sources, Line::diagonal, &LineSource::line) > 0)
    return "the continuum limit does not hold for a source on the diagonal (Section 5.3 of the "
           "paper)";
  return "";
}

bool Medium::is_macroscopic() const { return !weight && std::isinf(beta) && !needs_lattice(*this); }

Medium Medium::on_lattice(Index n) const {
  Medium laid = *this;
  laid.mean = mean.on_lattice(n);
  if (sigma) laid.sigma = sigma->on_lattice(n);
  for (LineSource& source : laid.sources) source.strength = source.strength.on_lattice(n);
  return laid;
}

double Medium::source_along(Point from, Point to, Point at) const {
  double sum = 0;
  for (const auto& source : sources) {
    if (source.contains(from) && source.contains(to)) sum += source.strength_at(at);
  }
  return sum;
}

void validate(const Medium& medium) {
  validate(medium.box);
  require_valid_beta(medium.beta);
  require(!medium.weight || medium.law == Law::exponential,
          "the medium has both the geometric law and a formula for its weight; use one");
  require(!medium.sigma || (medium.law == Law::exponential && !medium.weight),
          "{} has a standard deviation of its own, so it cannot be combined with sigma",
          medium.weight ? "a formula for the law" : "the geometric law");
  for (const auto& source : medium.sources) {
    const double side = source.line == Line::horizontal ? medium.box.y : medium.box.x;
    require(source.position >= 0 && source.position <= side,
            "the source on {} lies outside the box [0, {}] x [0, {}]", source.name(), medium.box.x,
            medium.box.y);
  }
}

void require_continuum_limit(const Medium& medium) {
  validate(medium);
  const std::string reason = medium.why_no_limit();
  require(reason.empty(), "{}, so there is no equation to solve; it can only be simulated", reason);
}

std::string describe(const Medium& medium) {
  std::string text =
      medium.weight ? "law " + medium.weight->description() : std::string(to_string(medium.law));
  if (std::isfinite(medium.beta)) text += fmt::format("; beta {}", medium.beta);
  text += "; mean " + text_of(medium.mean);
  if (medium.sigma) text += "; sigma " + text_of(*medium.sigma);
  for (const auto& source : medium.sources) {
    text += fmt::format("; source {}:{}", source.name(), text_of(source.strength));
  }
  return text + fmt::format("; box {},{}", medium.box.x, medium.box.y);
}

bool is_described(const Medium& medium) {
  return !medium.mean.description().empty() && !sigma_basis(medium).description().empty() &&
         std::ranges::none_of(medium.sources, [](const LineSource& source) {
           return source.strength.description().empty();
         });
}

}  // namespace dlpp
