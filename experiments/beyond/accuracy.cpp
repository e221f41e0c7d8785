// Beyond the paper: the errors of the three methods. The accurate one is second order in a smooth
// medium and behind a source, but not behind a jump of the mean. The polished one has no mesh.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The errors of the three methods against n.";

void dlpp::experiment(Run& run) {
  const Medium bumps = examples::two_bumps();
  const auto shot = [&](Point end) { return characteristics(bumps, end).front().energy; };
  const Index levels = run.size("levels", 4, 6, 7);

  struct Case {
    std::string name;
    examples::Solved example;
    Point point;
  };
  for (const auto& [name, example, point] :
       {Case{"lambda2", {"lambda2", bumps, shot}, {1, 0.5}},
        Case{"lambda1", examples::empty_corner(), {1, 1}},
        Case{"source", examples::horizontal_source(0.5), {1, 1}},
        Case{"layer", examples::heavy_layer(0.188, 0.212, 5), {0.7, 0.4}},
        Case{"oblique", examples::two_phases(2, 1), {0.7, 1}},
        Case{"disc", examples::empty_disc({0.5, 0.5}, 0.25), {1, 1}}}) {
    run.parameter(name, example.medium);
    run.parameter(name + "_point", std::vector{point});
    const double exact = example.value(point);
    const auto error = [&, &medium = example.medium, point = point](Index n, Method method) {
      return std::max(std::abs(solve_at(medium, point, {n, method}) - exact), 1e-16 * exact);
    };
    for (const Method method : {Method::paper, Method::accurate, Method::polished}) {
      const bool has_order = method != Method::polished;
      Samples sizes;
      Samples errors;
      for (Index n = 250; n < 250 << levels; n *= 2) {
        sizes.push_back(static_cast<double>(n));
        errors.push_back(has_order || errors.empty() ? error(n, method) : errors.back());
      }
      const std::string series = fmt::format("{}_{}", name, to_string(method));
      const double slope = fit_exponent(sizes, errors);
      CsvTable& table = run.table(series, {"n", "error", "slope"});
      for (std::size_t k = 0; k < sizes.size(); ++k) table.add({sizes[k], errors[k], slope});
      if (has_order) run.number(series + "_slope", slope);
    }
  }
}
