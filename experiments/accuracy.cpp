// Beyond the paper: the error of the accurate method beside that of scheme (S). It is second order
// in a smooth medium and behind a source, and about first order behind a jump of the mean.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The errors of both solvers against n.";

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
        Case{"source", examples::horizontal_source(0.5), {1, 1}}}) {
    run.parameter(name, example.medium);
    run.parameter(name + "_point", std::vector{point});
    const double exact = example.value(point);
    for (const Method method : {Method::paper, Method::accurate}) {
      const auto rows = converge(example.medium, point, {method, 250, levels, exact}).rows;
      Samples sizes;
      Samples errors;
      for (const auto& row : rows) {
        sizes.push_back(static_cast<double>(row.n));
        errors.push_back(row.error);
      }
      const std::string series = fmt::format("{}_{}", name, to_string(method));
      const double slope = fit_exponent(sizes, errors);
      CsvTable& table = run.table(series, {"n", "error", "slope"});
      for (const auto& row : rows) table.add({row.n, row.error, slope});
      run.number(series + "_slope", slope);
    }
  }
}
