// Beyond the paper: what a jump of the mean does to the best curve. It refracts like a ray of
// light, runs along a heavy layer, parts around a light disc, and has a choice of ways on a
// checkerboard.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "Maximisers and geodesics in four media with jumps.";

void dlpp::experiment(Run& run) {
  const auto show = [&](const std::string& name, const char* mean, const std::vector<Point>& ends) {
    Comparison(run, {.mean = Formula(mean)}, name + "_").paths(ends);
  };
  show("refraction", "x + 2*y < 1.2 ? 0.4 : 1", {{0.95, 0.95}, {0.95, 0.45}, {0.35, 0.95}});
  show("layer", "abs(y - 0.3 - 0.2*x) < 0.03 ? 1 : 0.4",
       {{0.95, 0.95}, {0.55, 0.95}, {0.08, 0.95}});
  show("disc", "hypot(x - 0.45, y - 0.45) < 0.22 ? 0.2 : 1",
       {{0.9, 0.9}, {0.95, 0.65}, {0.3, 0.95}});
  show("checkerboard", "cos(pi*(floor(6*x) + floor(6*y))) > 0 ? 1 : 0.4",
       {{0.96, 0.63}, {0.3, 0.96}});
}
