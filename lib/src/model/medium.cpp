#include <dlpp/model/medium.hpp>

#include <algorithm>

#include "base/require.hpp"

namespace dlpp {
namespace {

bool is_valid_mean(double mean) { return mean >= 0 && mean <= max_mean; }

std::string text_of(const Field& field) {
  return field.description().empty() ? "(a C++ callable)" : field.description();
}

}  // namespace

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

bool Medium::has_continuum_limit() const {
  return std::ranges::count(sources, Line::diagonal, &LineSource::line) == 0;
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
  for (const auto& source : medium.sources) {
    const double side = source.line == Line::horizontal ? medium.box.y : medium.box.x;
    require(source.position >= 0 && source.position <= side,
            "the source on {} lies outside the box [0, {}] x [0, {}]", source.name(), medium.box.x,
            medium.box.y);
  }
}

std::string describe(const Medium& medium) {
  std::string text = fmt::format("{}; mean {}", to_string(medium.law), text_of(medium.mean));
  for (const auto& source : medium.sources) {
    text += fmt::format("; source {}:{}", source.name(), text_of(source.strength));
  }
  return text + fmt::format("; box {},{}", medium.box.x, medium.box.y);
}

bool is_described(const Medium& medium) {
  return !medium.mean.description().empty() &&
         std::ranges::none_of(medium.sources, [](const LineSource& source) {
           return source.strength.description().empty();
         });
}

}  // namespace dlpp
