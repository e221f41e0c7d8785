// Beyond the paper: bounds on U(1, 1) from both sides. The cells that may still hold a maximiser
// close in on the maximisers, and the gap between the bounds falls with the work.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "Brackets on U(1, 1) in the paper's four media, and a disc.";

namespace {

using namespace dlpp;

/// The gaps at which the live cells are drawn.
constexpr std::array stages{1e-1, 1e-2, 1e-3};

void bracket_of(Run& run, const std::string& name, const Medium& medium, double gap,
                bool is_drawn) {
  CsvTable& progress = run.table(name + "_gap", {"work", "gap"});
  CsvTable boxes({"stage", "left", "right", "bottom", "top"});
  std::size_t stage = 0;
  const auto watch = [&](const Bracket& so_far, const std::vector<Rectangle>& live) {
    if (std::isfinite(so_far.gap())) progress.add({so_far.work, so_far.gap()});
    if (stage == stages.size() || so_far.gap() > stages.at(stage)) return;
    ++stage;
    for (const auto& [low, high] : live) boxes.add({stage, low[0], high[0], low[1], high[1]});
  };
  const Bracket found = bracket(run.parameter(name, medium), {1, 1}, {.gap = gap, .watch = watch});
  run.number(name + "_lower", found.lower);
  run.number(name + "_upper", found.upper);
  if (!is_drawn) return;

  run.table(name + "_boxes", boxes);
  std::vector<Curve> curves;
  for (const Maximiser& maximiser : polish(medium, {1, 1}).maximisers)
    curves.push_back(maximiser.curve);
  run.table(name + "_maximisers", curve_table(curves));
}

}  // namespace

void dlpp::experiment(Run& run) {
  const double gap = 1 / static_cast<double>(run.size("inverse_gap", 10'000, 100'000, 300'000));
  bracket_of(run, "lambda1", examples::empty_corner().medium, 1e-10, false);
  bracket_of(run, "q", examples::empty_corner(Law::geometric).medium, 1e-10, false);
  bracket_of(run, "lambda2", examples::two_bumps(), gap, true);
  bracket_of(run, "lambda3", examples::two_discs(), 1e-10, false);
  const Medium disc{.mean = Formula("hypot(x - 0.5, y - 0.5) < 0.25 ? 0 : 1 + (x + y)/4")};
  bracket_of(run, "disc", disc, 10 * gap, true);
}
