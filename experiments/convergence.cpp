// Theorem 8 says that scheme (S) converges, and gives no rate. It is not first order: the error is
// h ln(1/h) at a point and in L¹, √h in the sup norm, and about h^(2/3) behind an interior source.
#include <dlpp/study.hpp>

const std::string_view dlpp::summary =
    "The error of scheme (S) against n, and the laws that it follows.";

namespace {

using namespace dlpp;

enum class Rate : std::uint8_t { logarithmic, square_root, two_thirds };

/// Tabulates error(n), and holds every order from n = 1000 on to the rate.
void study(Run& run, const std::string& name, Rate rate,
           const std::function<double(Index)>& error) {
  Samples sizes;
  Samples errors;
  for (Index n = 250; n <= run.size("finest_n", 4000, 8000, 16'000); n *= 2) {
    sizes.push_back(static_cast<double>(n));
    errors.push_back(std::abs(error(n)));
  }
  const double slope = fit_exponent(Samples(sizes.begin() + 2, sizes.end()),
                                    Samples(errors.begin() + 2, errors.end()));
  run.number(name + "_slope", slope);
  CsvTable& table = run.table(name, {"n", "error", "slope"});
  for (std::size_t k = 0; k < sizes.size(); ++k) table.add({sizes[k], errors[k], slope});

  Claim& claim = run.claim("scheme-convergence");
  for (std::size_t k = 3; k < sizes.size(); ++k) {
    const std::string what =
        fmt::format("{}: order from n = {} to {}", name, sizes[k - 1], sizes[k]);
    const double order = std::log2(errors[k - 1] / errors[k]);
    if (rate == Rate::logarithmic) {
      claim.expect_near(
          what, order, next_order_of_log_law(errors[k - 2], errors[k - 1]),
          {1 / std::sqrt(sizes[k]), "the law h(a ln(1/h) + b), whose next term is smaller by √h"});
    } else if (rate == Rate::square_root) {
      claim.expect_between(what, order, 1.0 / 3, 0.5,
                           "the law a√h − b h ln(1/h), whose order rises to ½");
    } else {
      claim.expect_between(what, order, 2.0 / 3, 0.75,
                           "the law a h^(2/3) + b h, whose order falls to 2/3");
    }
  }
}

}  // namespace

void dlpp::experiment(Run& run) {
  run.claim("scheme-convergence", "Theorem 8, Corollary 6",
            "Scheme (S) converges to U, like h ln(1/h) at a point and √h uniformly.");

  const Point corner{1, 1};
  const auto at_corner = [&](const Medium& medium, double exact) {
    return [=](Index n) { return solve_at(medium, corner, {.n = n}) - exact; };
  };
  const auto solved = [&](const examples::Solved& example) {
    return at_corner(example.medium, example.value(corner));
  };
  const Medium bumps = examples::two_bumps();
  study(run, "constant", Rate::logarithmic, solved(examples::constant()));
  study(run, "lambda1", Rate::logarithmic, solved(examples::empty_corner()));
  study(run, "q", Rate::logarithmic, solved(examples::empty_corner(Law::geometric)));
  study(run, "lambda2", Rate::logarithmic,
        at_corner(bumps, characteristics(bumps, corner).front().energy));
  study(run, "axis_source", Rate::logarithmic, solved(examples::horizontal_source(0)));
  study(run, "interior_source", Rate::two_thirds, solved(examples::horizontal_source(0.5)));

  std::map<Index, Distance> known;
  const auto norms = [&](Index n) {
    if (!known.contains(n))
      known[n] = distance(solve(Medium{}, {.n = n}), examples::constant().value);
    return known[n];
  };
  study(run, "constant_l1", Rate::logarithmic, [&](Index n) { return norms(n).mean; });
  study(run, "constant_sup", Rate::square_root, [&](Index n) { return norms(n).sup; });
}
