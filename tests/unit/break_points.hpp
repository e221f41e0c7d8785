// An independent solver for piecewise constant media whose interfaces are lines and circles.
//
// The best curve is straight inside each piece, or follows a circle. So this runs a dynamic
// programme over break points on the interfaces, and zooms in on all that nearly lie on a best
// curve. It knows the geometry in closed form, and uses no grid, formula or enclosure.
#pragma once

#include <algorithm>
#include <boost/math/quadrature/tanh_sinh.hpp>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <set>
#include <vector>

#include <dlpp/model/law.hpp>

namespace break_points {

using dlpp::Point;

/// The line a x + b y = c, with a source if it is horizontal or vertical; or else a circle.
struct Interface {
  double a = 0, b = 0, c = 0;
  double source = 0;
  Point centre{};
  double radius = 0;

  double height(Point p) const {
    return radius > 0 ? std::hypot(p.x - centre.x, p.y - centre.y) - radius : a * p.x + b * p.y - c;
  }

  /// The t at which from + t (to - from) lies on it.
  std::array<double, 2> roots(Point from, Point to) const {
    if (radius == 0) return {height(from) / (height(from) - height(to)), NAN};
    const Point step{to.x - from.x, to.y - from.y};
    const double length = std::hypot(step.x, step.y);
    const double along = ((centre.x - from.x) * step.x + (centre.y - from.y) * step.y) / length;
    const double across = ((centre.x - from.x) * step.y - (centre.y - from.y) * step.x) / length;
    const double half = std::sqrt((radius - across) * (radius + across));
    return {(along - half) / length, (along + half) / length};
  }
};

struct Problem {
  dlpp::Law law{};
  std::function<double(Point)> mean;
  std::vector<Interface> interfaces;
  Point from;
  Point to;

  double step(double mu, double dx, double dy) const {
    const double variance = law == dlpp::Law::geometric ? mu * (1 + mu) : mu * mu;
    return mu * (dx + dy) + 2 * std::sqrt(variance * dx * dy);
  }

  /// J of a segment that crosses nothing. Along a slanting line it takes the heavier side.
  double plain_energy(Point p, Point q) const {
    const Point middle{p.x + (q.x - p.x) / 2, p.y + (q.y - p.y) / 2};
    double mu = mean(middle);
    double source = 0;
    for (const Interface& line : interfaces) {
      if (line.radius > 0 || std::abs(line.height(middle)) > 1e-12) continue;
      if (line.a * line.b < 0)
        mu = std::max(mean({middle.x + 1e-10, middle.y}), mean({middle.x - 1e-10, middle.y}));
      if (line.height(p) == 0 && line.height(q) == 0) source += line.source;
    }
    return step(mu, q.x - p.x, q.y - p.y) + source * (q.x - p.x + q.y - p.y);
  }

  /// J of any monotone polygon.
  double energy(const dlpp::Curve& curve) const {
    double sum = 0;
    for (std::size_t k = 1; k < curve.size(); ++k) {
      const Point p = curve[k - 1];
      const Point q = curve[k];
      std::set<double> stops{0, 1};
      for (const Interface& interface : interfaces) {
        for (const double t : interface.roots(p, q)) {
          if (t > 0 && t < 1) stops.insert(t);
        }
      }
      const auto at = [&](double t) {
        return Point{std::lerp(p.x, q.x, t), std::lerp(p.y, q.y, t)};
      };
      for (auto t = stops.begin(); std::next(t) != stops.end(); ++t)
        sum += plain_energy(at(*t), at(*std::next(t)));
    }
    return sum;
  }
};

class Solver {
 public:
  explicit Solver(Problem problem) : problem_(std::move(problem)) {}

  /// U, from `count` break points on each interface at first.
  double solve(int count) {
    double spacing = 1.0 / count;
    Places places(problem_.interfaces.size());
    for (auto& some : places) {
      for (int k = 0; k <= count; ++k) some.insert(k * spacing);
    }
    double best = 0;
    for (; spacing > 1e-11; spacing /= 2) {
      const auto nodes = nodes_at(places);
      const auto through = best_through(nodes);
      best = std::max(best, std::ranges::max(through));
      // A break point that is off by the spacing can lose its square root, on a shallow stretch.
      places = zoomed(nodes, through, best * (1 - std::sqrt(spacing) / 8), spacing);
    }
    return best;
  }

 private:
  using Places = std::vector<std::set<double>>;
  struct Node {
    Point point;
    std::size_t interface;  // or none, for an end
    double place;
    double arc = 0;  // on a circle, the integral of sqrt|x' y'| from the start of its quarter
  };
  static constexpr std::size_t none = SIZE_MAX;

  /// Lines are parametrised by the coordinate in which they are longer, and circles by their angle.
  Point point_on(const Interface& line, double s) const {
    const auto [from, to] = std::pair(problem_.from, problem_.to);
    if (line.radius > 0) {
      return {line.centre.x + line.radius * std::cos(2 * std::numbers::pi * s),
              line.centre.y + line.radius * std::sin(2 * std::numbers::pi * s)};
    }
    const double x = std::lerp(from.x, to.x, s);
    const double y = std::lerp(from.y, to.y, s);
    if (is_flat(line)) return {x, (line.c - line.a * x) / line.b};
    return {(line.c - line.b * y) / line.a, y};
  }
  bool is_flat(const Interface& line) const {
    return std::abs(line.a) * (problem_.to.x - problem_.from.x) <
           std::abs(line.b) * (problem_.to.y - problem_.from.y);
  }

  void measure_arcs(std::vector<Node>& nodes) const {
    boost::math::quadrature::tanh_sinh<double> rule;
    for (Node& node : nodes) {
      if (node.interface == none || problem_.interfaces[node.interface].radius == 0) continue;
      const double angle = std::fmod(node.place, 0.25) * 2 * std::numbers::pi;
      if (angle > 1e-12)
        node.arc = rule.integrate([](double t) { return std::sqrt(std::abs(std::sin(2 * t)) / 2); },
                                  0.0, angle, 1e-13);
    }
  }

  std::vector<Node> nodes_at(const Places& places) const {
    const auto [from, to] = std::pair(problem_.from, problem_.to);
    std::vector<Node> nodes{{from, none, 0}, {to, none, 0}};
    const auto add = [&](Point p, std::size_t interface, double place) {
      if (p.x >= from.x && p.y >= from.y && p.x <= to.x && p.y <= to.y)
        nodes.push_back({p, interface, place});
    };
    auto lines = problem_.interfaces;
    lines.insert(lines.end(), {{1, 0, from.x}, {1, 0, to.x}, {0, 1, from.y}, {0, 1, to.y}});
    for (std::size_t k = 0; k < places.size(); ++k) {
      const Interface& u = lines[k];
      for (const double s : places[k]) add(point_on(u, s), k, s);
      for (std::size_t other = k + 1; other < lines.size(); ++other) {  // where two lines meet
        const Interface& v = lines[other];
        const double det = u.a * v.b - u.b * v.a;
        const Point meet{(u.c * v.b - u.b * v.c) / det, (u.a * v.c - u.c * v.a) / det};
        const auto exact = [&](double own_u, double own_v, double rounded) {
          return own_u == 0 ? u.c : own_v == 0 ? v.c : rounded;
        };
        if (det != 0) add({exact(u.b, v.b, meet.x), exact(u.a, v.a, meet.y)}, none, 0);
      }
    }
    measure_arcs(nodes);
    std::ranges::stable_sort(
        nodes, {}, [](const Node& node) { return std::pair(node.point.x, node.point.y); });
    return nodes;
  }

  /// J from one node to the next, or -1 if the way crosses an interface.
  double link(const Node& p, const Node& q) const {
    const double dx = q.point.x - p.point.x;
    const double dy = q.point.y - p.point.y;
    for (const Interface& interface : problem_.interfaces) {
      if (std::min(std::abs(interface.height(p.point)), std::abs(interface.height(q.point))) <
              1e-14 &&
          interface.radius == 0)
        continue;
      for (const double t : interface.roots(p.point, q.point)) {
        if (t * (dx + dy) > 1e-13 && (1 - t) * (dx + dy) > 1e-13) return -1;
      }
    }
    const double straight = problem_.plain_energy(p.point, q.point);
    if (p.interface == none || p.interface != q.interface) return straight;
    const Interface& circle = problem_.interfaces[p.interface];
    if (circle.radius == 0 || std::floor(4 * p.place) != std::floor(4 * q.place)) return straight;
    const double mu = problem_.mean({circle.centre.x + circle.radius + 1e-9, circle.centre.y});
    const double root = circle.radius * std::abs(q.arc - p.arc);
    return std::max(straight, mu * (dx + dy) + (problem_.step(mu, 1, 1) - 2 * mu) * root);
  }

  /// For each node, the best energy of a curve through it.
  std::vector<double> best_through(const std::vector<Node>& nodes) {
    std::vector<std::tuple<std::size_t, std::size_t, double>> links;
    for (std::size_t p = 0; p < nodes.size(); ++p) {
      for (std::size_t q = p + 1; q < nodes.size(); ++q) {
        const double gain = nodes[q].point.y < nodes[p].point.y ? -1 : link(nodes[p], nodes[q]);
        if (gain >= 0) links.emplace_back(p, q, gain);
      }
    }
    std::vector<double> before(nodes.size(), 0);
    std::vector<double> after(nodes.size(), 0);
    parents_.assign(nodes.size(), 0);
    for (const auto& [p, q, gain] : links) {
      if (before[p] + gain > before[q] * (1 + 1e-15)) parents_[q] = p;
      before[q] = std::max(before[q], before[p] + gain);
    }
    std::ranges::reverse(links);
    for (const auto& [p, q, gain] : links) after[p] = std::max(after[p], after[q] + gain);
    std::ranges::transform(before, after, before.begin(), std::plus{});
    return before;
  }

  /// Half the spacing, around the best curve and each local maximum above `least`.
  Places zoomed(const std::vector<Node>& nodes, const std::vector<double>& through, double least,
                double spacing) const {
    std::vector<std::map<double, double>> values(problem_.interfaces.size());
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      if (nodes[k].interface != none) values[nodes[k].interface][nodes[k].place] = through[k];
    }
    Places places(values.size());
    const auto keep = [&](std::size_t k, double place) {
      for (int offset = -12; offset <= 12; ++offset)
        places[k].insert(
            std::clamp(std::round(2 * place / spacing + offset) * spacing / 2, 0.0, 1.0));
    };
    for (std::size_t k = nodes.size() - 1; k > 0; k = parents_[k]) {
      if (nodes[k].interface != none) keep(nodes[k].interface, nodes[k].place);
    }
    for (std::size_t k = 0; k < values.size(); ++k) {
      for (const auto& [place, value] : values[k]) {
        const auto first = values[k].lower_bound(place - 2.5 * spacing);
        const auto last = values[k].upper_bound(place + 2.5 * spacing);
        const auto [low, high] =
            std::ranges::minmax_element(first, last, {}, &std::pair<const double, double>::second);
        // A stretch that a curve runs along is level, and only its ends matter; on a circle, all of
        // it.
        const bool on_top = value >= high->second * (1 - 1e-14);
        const bool is_level = low->second >= high->second * (1 - 1e-14);
        const bool is_coarse = spacing > (problem_.interfaces[k].radius > 0 ? 2e-4 : 2e-3);
        if (value < least || !(is_coarse || (on_top && !is_level))) continue;
        if (places[k].size() < 600) keep(k, place);  // an empty region makes plateaus
      }
    }
    return places;
  }

  Problem problem_;
  std::vector<std::size_t> parents_;  // on the best curve to each node
};

}  // namespace break_points
