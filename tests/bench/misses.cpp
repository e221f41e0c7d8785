// How often a geodesic leaves its corridor, counted in corridors that are too narrow on purpose.
// docs/internals/corridor.md has the method and the results.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "../unit/hard_corridors.hpp"
#include "corridor/corridor.hpp"
#include "shell/flags.hpp"

namespace {

using namespace dlpp;

constexpr std::array widths{0.1, 0.2, 0.3, 0.4, 0.5, 0.6};

/// The chance of a loss above 1, from the line through the logarithm of the tail against
/// loss^power.
double extrapolated(Samples losses, double power) {
  std::ranges::sort(losses, std::greater{});
  Samples x;
  Samples y;
  for (std::size_t above = 20; above <= losses.size() / 20; above *= 2) {
    x.push_back(std::pow(losses[above], power));
    y.push_back(std::log(static_cast<double>(above) / static_cast<double>(losses.size())));
  }
  const LineFit line = fit_line(x, y);
  return std::exp(line.intercept + line.slope);
}

std::string counts_above(const Samples& losses) {
  std::string text;
  for (const double width : widths)
    text += fmt::format(" {:7}",
                        std::ranges::count_if(losses, [=](double loss) { return loss > width; }));
  return text;
}

/// The loss by the closed form, which has no grid's error and no margin to help it.
void with_exact_loss(Index n, Index samples) {
  const auto side = static_cast<double>(n);
  const double slack = corridor_to({}, {n, {}}, {n, n}).slack;
  const auto loss = [&](const SampleView& sample) {
    double least = HUGE_VAL;
    for (const Site site : sample.geodesic({n, n}).path) {
      const auto [x, y] = std::pair<double, double>(site.i, site.j);
      least = std::min(least, 2 * (side + std::sqrt(x * y) + std::sqrt((side - x) * (side - y))));
    }
    return std::vector{(4 * side - least) / slack};
  };
  const Samples losses = xt::col(observe({}, {"loss"}, loss, {n, 1, samples}), 0);
  print_once(fmt::format("  {:32}{}   at 1: {:.0e} to {:.0e}\n",
                         fmt::format("n = {}, {} samples", n, samples), counts_above(losses),
                         extrapolated(losses, 1.5), extrapolated(losses, 1)));
}

void with_the_corridor(const HardCorridor& hard, Index n, Index samples) {
  const LatticeModel model(hard.medium, n, {hard.medium.box.corner()});
  const std::vector corridors{corridor_to(hard.medium, model.lattice, model.mesh.last())};
  const auto loss_and_misses = [&](const SampleView& sample) {
    const Geodesic full = sample.geodesic(corridors[0].end);
    std::vector values{corridors[0].greatest_loss(full.path)};
    for (const double width : widths) {
      bool missed = false;
      if (values[0] > width) {
        sweep_in_corridors(
            model, {1, sample.number()}, corridors, width,
            [&](Index, Index, const Geodesic& found) { missed = found.path != full.path; });
      }
      values.push_back(missed ? 1 : 0);
    }
    return values;
  };
  const Array found = observe(hard.medium, std::vector<std::string>(widths.size() + 1),
                              loss_and_misses, {n, 1, samples});
  std::string missed;
  for (Index k = 1; k < extent(found, 1); ++k)
    missed += fmt::format(" {:7}", std::ranges::count(Vector(xt::col(found, k)), 1));
  print_once(fmt::format("  {:32}{}\n  {:>32}{}\n", hard.name, counts_above(xt::col(found, 0)),
                         "missed", missed));
}

}  // namespace

int main() {
  return run_main("dlpp-misses", {}, [] {
    std::string heading;
    for (const double width : widths) heading += fmt::format(" {:7}", width);
    print_once(fmt::format(
        "Geodesics whose loss exceeds      {}\nThe constant medium, with the exact loss\n",
        heading));
    with_exact_loss(500, 400'000);
    with_exact_loss(2000, 40'000);
    print_once(
        "The corridor's own loss, in 2000 samples of n = 4000; and those that the check missed\n");
    for (const HardCorridor& hard : hard_corridors()) with_the_corridor(hard, 4000, 2000);
  });
}
