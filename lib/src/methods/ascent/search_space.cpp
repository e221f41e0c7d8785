#include "ascent/search_space.hpp"

#include <algorithm>
#include <functional>

namespace dlpp::variational {

void SearchSpace::add_lines(const Segment& segment, Candidates& found) const {
  for (const Axis axis : {0U, 1U}) {
    for (const double line : (*lines_)[axis]) {
      const double t = (line - coordinate(segment.from, axis)) / extent(segment, axis);
      if (!(t >= 0 && t <= 1)) continue;
      found.push_back(segment.at(t));
      coordinate(found.back(), axis) = line;
    }
  }
}

void SearchSpace::add_jumps(const Segment& segment, Candidates& found) {
  for (JumpFinder& finder : energy.finders()) {
    const auto earlier = std::ssize(found);
    for (const JumpFinder::Jump& jump : finder.jumps(segment, finder.pieces(segment))) {
      const Point place = segment.at(jump.before > jump.after ? jump.from : jump.to);
      const bool is_of_mean = &finder == energy.finders().data();
      if (is_of_mean || std::count(found.begin(), found.begin() + earlier, place) == 0)
        found.push_back(place);
    }
  }
}

Candidates SearchSpace::crossings(const Segment& segment) {
  Candidates found;
  add_lines(segment, found);
  add_jumps(segment, found);
  std::ranges::stable_sort(found, {}, [](Point point) { return point.x + point.y; });
  return found;
}

Candidates SearchSpace::contour(Point vertex, double r) const {
  constexpr double probe = 1e-7;
  const auto x =
      std::array{vertex.x, std::min(vertex.x + probe * frame_.dx(), frame_.to.x), vertex.x};
  const auto y =
      std::array{vertex.y, vertex.y, std::min(vertex.y + probe * frame_.dy(), frame_.to.y)};
  std::array<double, 3> mean{};  // with σ added, if the medium has its own
  for (const BulkField part : bulk_fields(energy.medium())) {
    std::array<double, 3> values{};
    part.field->evaluate(x, y, values);
    std::ranges::transform(mean, values, mean.begin(), std::plus{});
  }
  const Point rise{mean[1] - mean[0], mean[2] - mean[0]};
  const double size = std::max(std::abs(rise.x), std::abs(rise.y));
  if (!(size > polish_tuning.steep * probe * mean[0])) return {};
  const Point step{r * frame_.dx() * rise.y / size, -r * frame_.dy() * rise.x / size};
  return {inside({vertex.x - step.x, vertex.y - step.y}),
          inside({vertex.x + step.x, vertex.y + step.y})};
}

Candidates SearchSpace::on_interfaces(Point vertex, double r) {
  const Point upper_left = aside(vertex, -r);
  const Point lower_right = aside(vertex, r);
  const Segment square{{upper_left.x, lower_right.y}, {lower_right.x, upper_left.y}};
  const std::array sides{Segment{square.from, lower_right}, Segment{square.from, upper_left},
                         Segment{upper_left, square.to}, Segment{lower_right, square.to}};
  Candidates found;
  for (const Segment& side : sides) add_lines(side, found);
  for (const Axis axis : {0U, 1U}) {  // a curve can run along an edge of the frame, too
    const double here = coordinate(vertex, axis);
    if (here != coordinate(frame_.from, axis) && here != coordinate(frame_.to, axis)) continue;
    for (Point end : {square.from, square.to}) {
      coordinate(end, axis) = here;
      found.push_back(end);
    }
  }
  if (!is_smooth(square)) {
    for (const Segment& side : sides) add_jumps(side, found);
  }
  found.resize(std::min(found.size(), polish_tuning.most_interfaces));
  return found;
}

}  // namespace dlpp::variational
