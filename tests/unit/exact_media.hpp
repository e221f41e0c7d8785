// Seeded media whose value is known from a formula in one unknown, or in none.
#pragma once

#include <boost/math/tools/minima.hpp>

#include "support.hpp"

struct ExactMedium {
  Medium medium;
  Point from;
  Point to;
  double value = 0;
  double accuracy = 1e-9;  ///< what the polished method promises for this kind
};

/// The least value of a convex function of z > 0, which may be steep near either end.
inline double least_of(const std::function<double(double)>& f, double largest) {
  const auto by_logit = [&](double t) { return f(largest / (1 + std::exp(-t))); };
  // Brent's method finds a place to half the digits, and so the value to all of them.
  double best = HUGE_VAL;
  for (double t = -60; t < 30; t += 3)
    best = std::min(best, boost::math::tools::brent_find_minima(by_logit, t, t + 3, 26).second);
  return best;
}

struct Stratum {
  double width;
  double mean;
};

/// For a mean μ(x), U is the least of qY + ∫ μ + σ²/(q - μ) dx over q ≥ max μ, and q ≥ `line` if
/// that is the mean on a vertical source.
inline double across_strata(Law law, const std::vector<Stratum>& strata, double height,
                            double line = 0) {
  const double top = std::max(line, std::ranges::max(strata, {}, &Stratum::mean).mean);
  return least_of(
      [&](double z) {
        double sum = (top + z) * height;
        for (const auto [width, mean] : strata)
          sum += width * (mean + variance(law, mean) / (top - mean + z));
        return sum;
      },
      1e3 * (1 + top));
}

inline Law any_law(Dice& dice) { return dice.among({Law::exponential, Law::geometric}); }
inline Box any_box(Dice& dice) { return {dice.uniform(0.4, 2.5), dice.uniform(0.4, 2.5)}; }

/// From 1 to `most`, with as many small numbers as large ones.
inline Index any_count(Dice& dice, double most) {
  return static_cast<Index>(std::pow(most, dice.uniform()));
}

/// Stripes written in one of several ways, a thin layer among them, and perhaps a source. The
/// curves start inside the box.
inline ExactMedium stripes(Dice& dice) {
  const bool turned = dice.coin();
  const auto point = [&](double u, double v) { return turned ? Point{v, u} : Point{u, v}; };
  const auto count = static_cast<double>(any_count(dice, 300));
  const std::array means{dice.among({0.0, dice.uniform(0.2, 3)}), dice.uniform(0.2, 3)};
  const double layer = dice.uniform(0.3, 0.8);
  const double width = std::pow(10, dice.uniform(-6, -1.5));
  const double heavy = dice.among({0.0, 2.0, 30.0});
  const char* pattern = dice.among(
      {"sin(pi*{1}*{0}) > 0 ? {2} : {3}", "{2} + ({3} - {2})*(floor({1}*{0}) - 2*floor({1}*{0}/2))",
       "cos(pi*floor({1}*{0})) > 0 ? {2} : {3}",
       "({1}*{0}/2 - floor({1}*{0}/2) < 0.5)*{2} + ({1}*{0}/2 - floor({1}*{0}/2) >= 0.5)*{3}"});
  const char name = turned ? 'y' : 'x';
  const std::string text =
      fmt::format("{0} >= {1} && {0} < {2} ? {3} : max(0, {4})", name, layer, layer + width, heavy,
                  fmt::format(fmt::runtime(pattern), name, count, means[0], means[1]));

  const double first = dice.uniform(0.01, 0.25);
  const double last = dice.uniform(0.9, 1.3);
  std::vector edges{first, last, layer, layer + width};
  for (double k = std::ceil(first * count); k < last * count; ++k) edges.push_back(k / count);
  std::ranges::sort(edges);
  const auto mean_at = [&](double u) {
    return u >= layer && u < layer + width ? heavy
                                           : means.at(static_cast<std::size_t>(u * count) % 2);
  };
  std::vector<Stratum> strata;
  for (std::size_t k = 1; k < edges.size(); ++k)
    strata.push_back({edges[k] - edges[k - 1], mean_at((edges[k - 1] + edges[k]) / 2)});

  const double height = dice.uniform(0.2, 2);
  ExactMedium drawn{
      {any_law(dice), Formula(text), {}, {3, 3}}, point(first, 0.5), point(last, 0.5 + height)};
  const double position = dice.uniform(first, last);
  const double strength = dice.among({0.0, 0.0, dice.uniform(1, 9)});
  if (strength > 0)
    drawn.medium.sources = {{turned ? Line::horizontal : Line::vertical, position, strength}};
  drawn.value = across_strata(drawn.medium.law, strata, height, mean_at(position) + strength);
  return drawn;
}

/// A table with `size` random rows, each of one mean.
inline ExactMedium stripe_table(Dice& dice, Index size) {
  const Box box = any_box(dice);
  Array cells = make_array(size, dice.between(1, 3));
  std::vector<Stratum> strata;
  for (Index i = 0; i < size; ++i) {
    strata.push_back({box.x / static_cast<double>(size), dice.uniform(0.5, 2)});
    xt::row(cells, i) = strata.back().mean;
  }
  const Law law = any_law(dice);
  return {
      {law, table_field(cells, box), {}, box}, {}, box.corner(), across_strata(law, strata, box.y)};
}

/// For the exponential rates a(x) + b(y), U is the least of ∫ dx/(a + z) + ∫ dy/(b - z), as in
/// E. Emrah, arXiv:1502.06986. Here both are a table's, random or smooth.
inline ExactMedium rate_table(Dice& dice, Index size, bool is_random) {
  const Box box = any_box(dice);
  const auto rates = [&](Index count) {
    Samples drawn;
    for (double k = 0.5; std::ssize(drawn) < count; ++k)
      drawn.push_back(is_random ? dice.uniform(0.1, 1) : 1 - 0.6 * k / static_cast<double>(count));
    return drawn;
  };
  const Samples a = rates(size);
  const Samples b = rates(size - size / 5);
  Array cells = make_array(std::ssize(a), std::ssize(b));
  for (std::size_t k = 0; k < cells.size(); ++k)
    cells.flat(k) = 1 / (a[k / b.size()] + b[k % b.size()]);
  const double least = std::ranges::min(a);
  const auto bound = [&](double z) {
    double sum = 0;
    for (const double rate : a) sum += box.x / static_cast<double>(a.size()) / (rate - least + z);
    for (const double rate : b) sum += box.y / static_cast<double>(b.size()) / (rate + least - z);
    return sum;
  };
  return {{.mean = table_field(cells, box), .box = box},
          {},
          box.corner(),
          least_of(bound, least + std::ranges::min(b))};
}

/// The same with linear rates, which may peak steeply at the origin.
inline ExactMedium linear_rates(Dice& dice) {
  const Box box = any_box(dice);
  const double base = std::pow(10, dice.uniform(-3, 0));
  const Point slope{dice.uniform(0.2, 2), dice.uniform(0.2, 2)};
  const auto bound = [&](double z) {
    return std::log1p(slope.x * box.x / z) / slope.x +
           std::log1p(slope.y * box.y / (base - z)) / slope.y;
  };
  return {
      {.mean = Formula(fmt::format("1/({} + {}*x + {}*y)", base, slope.x, slope.y)), .box = box},
      {},
      box.corner(),
      least_of(bound, base),
      1e-7};
}

/// A table of nodes with a mean that is linear in x between them.
inline ExactMedium node_table(Dice& dice) {
  const Box box = any_box(dice);
  const Index size = 1 + any_count(dice, 12);
  Array nodes = make_array(size, 3);
  for (Index i = 0; i < size; ++i) xt::row(nodes, i) = dice.uniform(0.5, 2);
  const double top = std::ranges::max(nodes.storage());
  // μ + μ²/(q - μ) = q²/(q - μ) - q.
  const auto bound = [&](double z) {
    const double q = top + z;
    double sum = q * (box.y - box.x);
    for (Index i = 1; i < size; ++i) {
      sum += q * q * box.x / static_cast<double>(size - 1) / (nodes(i, 0) - nodes(i - 1, 0)) *
             std::log((top - nodes(i - 1, 0) + z) / (top - nodes(i, 0) + z));
    }
    return sum;
  };
  return {{.mean = table_field(nodes, box, Interpolation::nodes), .box = box},
          {},
          box.corner(),
          least_of(bound, 30),
          1e-7};
}

/// For a mean f(x + y) on a square, the diagonal is best, and U = ∫ μ + σ. Here f is a wave with a
/// step.
inline ExactMedium diagonal_wave(Dice& dice) {
  const double side = dice.uniform(0.5, 1.5);
  const double k = dice.uniform(1, 40);
  const double step = dice.uniform(0.2, 0.8);
  const double rise = dice.among({0.0, dice.uniform(0, 3)});
  return {{.mean = Formula(fmt::format("1.2 + sin({}*(x + y)) + (x + y > {})*{}", k, step, rise)),
           .box = {side, side}},
          {},
          {side, side},
          2 * (2.4 * side + (1 - std::cos(2 * k * side)) / k + rise * (2 * side - step)),
          1e-7};
}

/// Two heavy squares, one of them tiny, of which a curve can cross only one. They nearly tie. Each
/// is so heavy that its best curve goes from corner to corner.
inline ExactMedium near_tie(Dice& dice) {
  const Box box = any_box(dice);
  const auto shape = examples::constant().value;
  const auto detour = [&](Point corner, double side) {
    return shape(corner) + shape({box.x - corner.x - side, box.y - corner.y - side});
  };
  const Point broad{dice.uniform(0.55, 0.7) * box.x, dice.uniform(0.15, 0.3) * box.y};
  const Point tiny{dice.uniform(0.15, 0.35) * box.x, dice.uniform(0.6, 0.8) * box.y};
  const double side = 0.1 * std::min(box.x, box.y);
  const double small = std::exp2(-static_cast<double>(dice.between(7, 16)));
  const double first = detour(broad, side) + 4 * side * 40;
  const double second = first * (1 + dice.among({-1, 1}) * std::pow(10, dice.uniform(-8, -2)));
  const auto square = [](Point corner, double width) {
    return fmt::format("x >= {} && x < {} && y >= {} && y < {}", corner.x, corner.x + width,
                       corner.y, corner.y + width);
  };
  return {{.mean = Formula(fmt::format("{} ? 40 : {} ? {} : 1", square(broad, side),
                                       square(tiny, small),
                                       (second - detour(tiny, small)) / (4 * small))),
           .box = box},
          {},
          box.corner(),
          std::max(first, second)};
}

/// A source whose strength is linear, in a constant medium. A curve joins it and leaves it, each
/// where that is best by itself.
inline ExactMedium varying_source(Dice& dice) {
  const bool turned = dice.coin();
  const Law law = any_law(dice);
  const double mean = dice.uniform(0.3, 1);
  const Point end{dice.uniform(1, 2), dice.uniform(0.5, 1)};
  const double position = dice.uniform(0.1, 0.9) * end.y;
  const Point strength{dice.uniform(6, 9), dice.uniform(-1, 1)};
  const auto along = [&](double t) { return t * (mean + strength.x + strength.y * t / 2); };
  const auto shape = [&](double x, double y) { return examples::time_constant(law, mean, {x, y}); };
  const double value =
      -least_of([&](double t) { return along(t) - shape(t, position); }, end.x / 2) -
      least_of([&](double t) { return -along(end.x - t) - shape(t, end.y - position); }, end.x / 2);
  const Formula formula(fmt::format("{} + {}*{}", strength.x, strength.y, turned ? 'y' : 'x'));
  return {{law, mean, {{turned ? Line::vertical : Line::horizontal, position, formula}}, {2, 2}},
          {},
          turned ? Point{end.y, end.x} : end,
          value};
}

/// The kinds take turns.
inline ExactMedium exact_medium(int seed) {
  Dice dice(seed);
  switch (seed % 8) {  // clang-format off
    case 0:  return stripes(dice);
    case 1:  return stripe_table(dice, any_count(dice, 300));
    case 2:  return rate_table(dice, any_count(dice, 100), dice.coin());
    case 3:  return linear_rates(dice);
    case 4:  return node_table(dice);
    case 5:  return diagonal_wave(dice);
    case 6:  return near_tie(dice);
    default: return varying_source(dice);
  }  // clang-format on
}
