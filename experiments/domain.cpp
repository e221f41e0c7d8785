// Figure 1: a medium with every feature that the hypotheses (F1)-(F3) allow. The experiments
// continuum_limit, convolutions and initial_density run on this same medium.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The sets Ω and Ωᵢ and the curves Γ and Γᵢ of Section 1.1.";

void dlpp::experiment(Run& run) {
  const auto domain = examples::figure_one();
  const Medium medium = run.parameter("medium", domain.medium);
  run.table("mean", mean_table(medium));

  const Lattice lattice(1000, medium.box);
  Curve boundary;
  std::vector<Curve> interfaces(domain.interfaces.size());
  for (Index i = 0; i <= lattice.last().i; ++i) {
    const double x = lattice.coordinate(i);
    const double floor = x <= 1 ? domain.boundary({x}) : 0;
    if (x <= 1) boundary.push_back({x, floor});

    // Each Γ_i starts on Γ or on an axis, and leaves the picture on its way to infinity.
    for (std::size_t k = 0; k < interfaces.size(); ++k) {
      const double y = domain.interfaces[k]({x});
      if (y >= floor && y <= medium.box.y) interfaces[k].push_back({x, y});
    }
  }
  run.table("boundary", curve_table({boundary}));
  run.table("interfaces", curve_table(interfaces));
}
