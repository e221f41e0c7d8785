// Seeded media with jumps, each given twice: to the library, and to an independent solver.
#pragma once

#include <boost/math/tools/minima.hpp>

#include "break_points.hpp"
#include "support.hpp"

struct RandomMedium {
  Medium medium;
  Point from;
  Point to;
  double value = 0;     ///< W(from, to), by the independent solver
  double accuracy = 0;  ///< what the polished method promises for this kind
  std::function<double(const Curve&)> energy{};  ///< an independent J, if there is one
};

class MediumDice : public Dice {
 public:
  explicit MediumDice(int seed) : Dice(seed) {
    drawn_.medium.law = problem_.law = among({Law::exponential, Law::geometric});
    const Box box = drawn_.medium.box = {round(uniform(0.3, 2.5)), round(uniform(0.3, 2.5))};
    drawn_.from =
        coin() ? Point{} : Point{round(uniform(0, 0.3) * box.x), round(uniform(0, 0.3) * box.y)};
    drawn_.to = coin() ? box.corner()
                       : Point{round(uniform(0.6, 1) * box.x), round(uniform(0.6, 1) * box.y)};
  }

  /// Up to three lines at any angle, each with a mean of its own on one side or in a layer.
  RandomMedium lines(bool with_sources) {
    std::string text = fmt::format("{}", weight());
    problem_.mean = [mu = std::stod(text)](Point) { return mu; };
    for (Index count = between(1, 3); count > 0; --count) {
      const double angle = uniform(0, std::numbers::pi);
      const auto [a, b] = among<Point>(
          {{1, 0}, {0, 1}, {std::cos(angle), std::sin(angle)}, {std::cos(angle), std::sin(angle)}});
      const Point on = inner_point();
      const double low = a * on.x + b * on.y;
      const double high = low + among({9.0, 9.0, 0.1, std::pow(10, uniform(-5, -2))});
      const double mu = weight();
      text = fmt::format("{0}*x + {1}*y >= {2} && {0}*x + {1}*y < {3} ? {4} : {5}", a, b, low, high,
                         mu, text);
      problem_.mean = [=, a = a, b = b, other = problem_.mean](Point p) {
        return a * p.x + b * p.y >= low && a * p.x + b * p.y < high ? mu : other(p);
      };
      problem_.interfaces.insert(problem_.interfaces.end(), {{a, b, low}, {a, b, high}});
      if (a * b == 0 && with_sources && coin()) add_source(a == 0, low);  // on the jump
      if (a == 1 && between(0, 5) == 0 && low > drawn_.from.x)
        drawn_.to.x = low;  // and so is the end
    }
    for (Index count = with_sources ? between(1, 2) : 0; count > 0; --count) {
      const bool horizontal = coin();
      add_source(horizontal, coin() ? (horizontal ? inner_point().y : inner_point().x) : 0);
    }
    drawn_.medium.mean = Formula(text);
    return solved(150, 1e-9);
  }

  RandomMedium table(Index most) {
    const Index rows = between(most / 3, most);
    const Index columns = between(most / 3, most);
    Array cells = array(rows, columns, 0, 1);
    for (double& cell : cells) cell = weight();
    const Box box = drawn_.medium.box;
    const auto edges = [&](Index count, double side, Point normal) {
      std::vector<double> found;
      for (Index k = 1; k < count; ++k) {
        found.push_back(side * static_cast<double>(k) / static_cast<double>(count));
        problem_.interfaces.push_back({normal.x, normal.y, found.back()});
      }
      return found;
    };
    problem_.mean = [=, x = edges(rows, box.x, {1, 0}),
                     y = edges(columns, box.y, {0, 1})](Point p) {
      p = {p.x * (1 + 1e-15), p.y * (1 + 1e-15)};  // a point a rounding short of an edge is on it
      return cells(std::ranges::upper_bound(x, p.x) - x.begin(),
                   std::ranges::upper_bound(y, p.y) - y.begin());
    };
    drawn_.medium.mean = table_field(cells, box);
    return solved(12 * static_cast<int>(most), 1e-9);
  }

  /// A disc that is heavier than its surroundings, or a lighter one that the curve may hug.
  RandomMedium disc(bool heavy) {
    const Point on{std::lerp(drawn_.from.x, drawn_.to.x, uniform(0.4, 0.6)),
                   std::lerp(drawn_.from.y, drawn_.to.y, uniform(0.4, 0.6))};
    const double radius =
        uniform(0.05, 0.38) * std::min(drawn_.to.x - drawn_.from.x, drawn_.to.y - drawn_.from.y);
    const double mu = heavy ? uniform(1.1, 8) : among({0.0, uniform(0, 0.99)});
    drawn_.medium.mean =
        Formula(fmt::format(fmt::runtime(coin() ? "hypot(x - {}, y - {}) < {} ? {} : 1"
                                                : "(x - {})^2 + (y - {})^2 <= {}^2 ? {} : 1"),
                            on.x, on.y, radius, mu));
    problem_.interfaces.push_back({.centre = on, .radius = radius});
    problem_.mean = [=](Point p) { return std::hypot(p.x - on.x, p.y - on.y) < radius ? mu : 1; };
    return solved(400, heavy ? 1e-9 : 1e-6);
  }

  /// Two bumps on a slope. The characteristics give their value.
  RandomMedium smooth() {
    std::string text = fmt::format("{} + {}*x", uniform(0.3, 1), uniform(0, 0.5));
    for (int bump = 0; bump < 2; ++bump) {
      const Point top = inner_point();
      text += fmt::format(" + {}*exp(-{}*((x - {})^2 + (y - {})^2))", uniform(0, 1), uniform(1, 6),
                          top.x, top.y);
    }
    drawn_.medium.mean = Formula(text);
    drawn_.from = {};
    drawn_.value = characteristics(drawn_.medium, drawn_.to, 2000).front().energy;
    drawn_.accuracy = 1e-7;
    return drawn_;
  }

  /// A mean that depends on y alone, and is smooth on either side of a jump. U_x = p is then
  /// constant along the curve, and W is the least of p X + ∫ μ + σ²/(p - μ) dy over p > max μ.
  RandomMedium strata() {
    const double jump = inner_point().y;
    const std::array base{uniform(0.5, 2), uniform(0.5, 2)};
    const std::array slope{uniform(-0.15, 0.5), uniform(-0.15, 0.5)};
    drawn_.medium.mean = Formula(
        fmt::format("y < {} ? {} + {}*y : {} + {}*y", jump, base[0], slope[0], base[1], slope[1]));
    const std::array ends{drawn_.from.y, jump, drawn_.to.y};
    const auto mean = [&](std::size_t side, std::size_t end) {
      return base[side] + slope[side] * ends[end];
    };
    const double top = std::max({mean(0, 0), mean(0, 1), mean(1, 1), mean(1, 2)});
    const double c = drawn_.medium.law == Law::geometric ? 1 : 0;
    // μ + μ(c + μ)/(p - μ) = p(p + c)/(p - μ) - p - c, and p = top + exp(z).
    const auto bound = [&](double z) {
      const double p = top + std::exp(z);
      double sum = p * (drawn_.to.x - drawn_.from.x) - (p + c) * (ends[2] - ends[0]);
      for (const std::size_t k : {0U, 1U})
        sum += p * (p + c) / slope[k] *
               std::log((top - mean(k, k) + std::exp(z)) / (top - mean(k, k + 1) + std::exp(z)));
      return sum;
    };
    drawn_.value = boost::math::tools::brent_find_minima(bound, -30.0, 4.0, 26).second;
    drawn_.accuracy = 1e-7;
    return drawn_;
  }

 private:
  static double round(double value) { return std::round(1000 * value) / 1000; }
  double weight() { return between(0, 7) == 0 ? 0 : round(uniform(0.2, 4)); }
  Point inner_point() {
    return {round(std::lerp(drawn_.from.x, drawn_.to.x, uniform(0.1, 0.9))),
            round(std::lerp(drawn_.from.y, drawn_.to.y, uniform(0.1, 0.9)))};
  }

  void add_source(bool horizontal, double position) {
    const double strength = uniform(0.5, 6);
    drawn_.medium.sources.push_back(
        {horizontal ? Line::horizontal : Line::vertical, position, strength});
    problem_.interfaces.push_back(
        {horizontal ? 0.0 : 1.0, horizontal ? 1.0 : 0.0, position, strength});
  }

  RandomMedium solved(int count, double accuracy) {
    problem_.from = drawn_.from;
    problem_.to = drawn_.to;
    drawn_.value = break_points::Solver(problem_).solve(count);
    drawn_.accuracy = accuracy;
    drawn_.energy = [problem = problem_](const Curve& curve) { return problem.energy(curve); };
    return drawn_;
  }

  RandomMedium drawn_;
  break_points::Problem problem_;
};

/// The kinds take turns.
inline RandomMedium random_medium(int seed) {
  MediumDice dice(seed);
  switch (seed % 8) {
    case 0:
    case 1:
      return dice.lines(false);
    case 2:
      return dice.lines(true);
    case 3:
      return dice.table(6);
    case 4:
      return dice.disc(true);
    case 5:
      return dice.disc(false);
    case 6:
      return dice.smooth();
    default:
      return dice.strata();
  }
}
