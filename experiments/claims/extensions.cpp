// Section 6 says that Theorem 1 survives interfaces that fall, or that turn, and conjectures that
// it survives a discontinuous U. The limit does survive. Its uniformity does not: L/N jumps at a
// site and U at a line, and between the two the distance is the whole jump, for every N.
#include "limit.hpp"

const std::string_view dlpp::summary =
    "Section 6: interfaces that fall or turn, and a U that jumps.";

namespace {

using namespace dlpp;

/// U jumps across the lower edge of this layer, which is flat.
const char* const layer = "y >= 0.5 && y < 0.6 ? 1 : 0.25";
const char* const layer_name = "a heavy horizontal layer";

void check_interfaces(Run& run, CsvTable& table) {
  const auto study = [&](Claim& claim, const std::string& name, const Medium& medium) {
    const Limit limit(run, name, medium);
    limit.expect_at(claim, {{1, 1}, {1, 0.4}, {0.4, 1}});
    limit.expect_uniform(claim);
    limit.tabulate(table, name);
    run.table(name + "_mean", mean_table(medium));
    run.table(name + "_mean_edges", edge_table(medium));
  };
  study(run.claim("falling-interface", "§6",
                  "L/N tends to U uniformly where the mean jumps across a decreasing curve.")
            .tried_on("a jump from 0.4 to 1 across x₁ + 2x₂ = 1.2"),
        "falling", {Law::geometric, Formula("x + 2*y >= 1.2 ? 1 : 0.4")});
  study(run.claim("turning-interface", "§6",
                  "L/N tends to U uniformly where the mean jumps across a curve that falls, turns, "
                  "and rises. The paper asks for a cone condition at the turn, but does not state "
                  "it, so we did not check it.")
            .tried_on("a jump from ½ to 1 across a parabola"),
        "turning", {.mean = Formula("y >= 0.3 + 1.5*(x - 0.4)^2 ? 1 : 0.5")});
}

void check_jump(Run& run, CsvTable& table) {
  const Medium medium{.mean = Formula(layer)};
  const Limit limit(run, "layer", medium);
  const auto off_the_jump = [](Point p) { return p.y != 0.5; };
  run.table("layer_mean", mean_table(medium));
  limit.tabulate(table, "layer_off_jump", off_the_jump);
  limit.tabulate(table, "layer");

  Claim& conjecture =
      run.claim("discontinuous-limit", "§6",
                "Where U is discontinuous, L/N tends to it off the line on which it jumps. "
                "That much of the conjecture holds in our example.")
          .tried_on(layer_name);
  limit.expect_at(conjecture, {{1, 1}, {1, 0.4}, {0.4, 1}});
  limit.expect_uniform(conjecture, off_the_jump);

  // On the line a curve can run along the layer's edge. Just below it, the medium is constant.
  const double jump = examples::heavy_layer(0.5, 0.6, 4).value({1, 0.5}) / 4 -
                      examples::time_constant(Law::exponential, 0.25, {1, 0.5});
  run.number("jump", jump);
  run.claim(
         "limit-not-uniform", "§6",
         "Across a jump of U the limit is not uniform: for odd N, sup |L/N − U| tends to the jump.")
      .tried_on(layer_name)
      .expect_near("sup |L/N − U| as N → ∞, against the jump of U",
                   extrapolate(limit.sizes(), limit.distances(), 2.0 / 3, 1), jump)
      .control("a distance 2% smaller", 0.98 * jump);
}

/// U and two samples along x = 1, across the jump.
void draw_profiles(Run& run) {
  const Medium medium{.mean = Formula(layer)};
  std::vector<Point> points;
  for (int k = 0; k <= 800; ++k) points.push_back({1, (3600 + k) / 8000.0});
  const auto fourfold = examples::heavy_layer(0.5, 0.6, 4).value;
  CsvTable& table = run.table("profiles", {"y", "value", "n", "sample"});
  for (const Index n : {75, 375}) {
    const Array times = ensemble(medium, points, {n, run.seed()});
    for (std::size_t k = 0; k < points.size(); ++k)
      table.add({points[k].y, fourfold(points[k]) / 4, n, times(0, k)});
    table.end_curve();
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  CsvTable& table = Limit::table(run);
  check_interfaces(run, table);
  check_jump(run, table);
  draw_profiles(run);
}
