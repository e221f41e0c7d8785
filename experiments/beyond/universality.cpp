// The limit shape (1.6) is known for exponential and geometric weights, and near an axis for every
// law. How far off is it otherwise? Each law here has mean 0 and variance 1, so (1.6) says that L
// over N × αN sites tends to 2N√α. We measure the ratio.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary = "The limit shapes of seven laws, against (1.6).";

namespace {

using namespace dlpp;

const Vector aspects{1, 0.5, 0.25, 0.12, 0.06};

/// The ratio for each aspect α, as N → ∞.
std::vector<Measured> ratios(Run& run, const std::string& name, const std::string& law) {
  const Medium medium = run.parameter(name, Medium{.weight = Formula(law)});
  const Ladder ladder(
      run, {500, 4000}, run.size("samples", 8, 32, 400), [&](const EnsembleOptions& options) {
        const double half = 0.5 / static_cast<double>(options.n);  // for exactly N × αN sites
        std::vector<Point> ends;
        for (const double alpha : aspects) ends.push_back({1 - half, alpha - half});
        return Array(ensemble(medium, ends, options) / (2 * xt::sqrt(aspects)));
      });
  std::vector<Measured> limits;
  limits.reserve(aspects.size());
  for (Index k = 0; k < std::ssize(aspects.storage()); ++k) limits.push_back(ladder.limit(k));
  return limits;
}

}  // namespace

void dlpp::experiment(Run& run) {
  CsvTable& table = run.table("ratios", {"law", "aspect", "ratio", "stderr", "finite_size"});
  const auto study = [&](const std::string& name, const std::string& law) {
    const std::vector<Measured> limits = ratios(run, name, law);
    for (std::size_t k = 0; const auto& [estimate, bias] : limits)
      table.add({name, aspects[k++], estimate.value, estimate.standard_error, bias.value});
    run.number(name, limits.front().estimate);
    return limits;
  };

  Claim& known =
      run.claim("known-shapes", "(1.6)",
                "Laws given as formulas have the known limit shapes: (1.6) for exponential "
                "weights, and a flat edge where the heaviest weights percolate.");
  for (std::size_t k = 0; const Measured& ratio : study("exponential", "-log(1 - u) - 1")) {
    known.tried_on("exponential weights")
        .expect_near(fmt::format("ratio to (1.6) at α = {}", aspects[k]), ratio, 1);
    if (k++ == 0) known.control("the ratio for exponential weights is 1.03 and not 1", 1.03);
  }
  // The sites of weight ½ percolate, so a path to the diagonal can keep to them.
  known.tried_on("Bernoulli(0.8) weights")
      .expect_near("ratio to (1.6) at α = 1",
                   study("bernoulli_80", "((u < 0.8) - 0.8)/0.4").front(), 0.5)
      .control("the ratio for Bernoulli(0.8) weights is 0.51 and not ½", 0.51);

  Claim& others =
      run.claim("shape-not-universal", "§1",
                "μ and σ do not determine the limit shape: on the diagonal, (1.6) is too high for "
                "uniform, Bernoulli, normal and Gamma(4) weights, and too low for Gamma(¼).");
  for (const auto& [key, name, law] :
       {std::array<const char*, 3>{"uniform", "uniform", "sqrt(12)*(u - 0.5)"},
        {"bernoulli_50", "Bernoulli(½)", "u < 0.5 ? -1 : 1"},
        {"normal", "normal", "normal(u)"},
        {"gamma_4", "Gamma(4)", "(gamma(u, 4) - 4)/2"}})
    others.tried_on(fmt::format("{} weights", name))
        .expect_below("ratio to (1.6) at α = 1", study(key, law).front(), 1);
  const Measured heavy = study("gamma_025", "2*gamma(u, 0.25) - 0.5").front();
  others.tried_on("Gamma(¼) weights")
      .expect_above("ratio to (1.6) at α = 1", heavy, 1)
      .control("(1.6) holds for every law",
               [&](Claim& wrong) { wrong.expect_near("ratio to (1.6) at α = 1", heavy, 1); });
}
