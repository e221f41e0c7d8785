// solve, curve and converge.
#include <cmath>

#include <dlpp/continuum/optimal_curve.hpp>
#include <dlpp/diagnostics/convergence.hpp>
#include <dlpp/io/array_file.hpp>
#include <dlpp/io/csv.hpp>
#include <dlpp/variational/energy.hpp>

#include "command/command.hpp"
#include "diagnostics/assessor.hpp"
#include "model/formula_warnings.hpp"

namespace dlpp::command {
namespace {

std::optional<double> gap_of(const Flags& flags) {
  return flags.has("gap") ? std::optional(flags.positive("gap")) : std::nullopt;
}

Flags& add_gap_flag(Flags& flags) {
  return flags.add("gap", "G",
                   "work on the lower and upper bounds on U until they differ by at most this "
                   "fraction, such as 1e-6");
}

double within_of(const Flags& flags, Method method) {
  require(!flags.has("within") || method == Method::polished,
          "--within lists rival curves, which only --method polished finds");
  return blaming("within", [&] {
    const double within = flags.parse_number(flags.text("within"));
    require(within >= 0 && within <= 1,
            "it must be a share of U from 0 to 1, such as 0.05 for 5%, not {}", within);
    return within;
  });
}

/// Adds each maximiser to the JSON, and a line for each to the text. A slope that is not finite is
/// null in the first, and a dash in the second.
void list_maximisers(const std::vector<Maximiser>& maximisers, Answer& answer) {
  answer.text += fmt::format("\n{:>18} {:>12} {:>12} {:>9}\n", "energy", "U_x", "U_y", "vertices");
  const auto json_of = [](double slope) { return std::isfinite(slope) ? Json(slope) : Json(); };
  const auto text_of = [](double slope) {
    return std::isfinite(slope) ? fmt::format("{:.4g}", slope) : "-";
  };
  for (const Maximiser& one : maximisers) {
    const auto [x, y] = one.gradient;
    answer.json["maximisers"].push_back({{"energy", one.energy},
                                         {"curve", pairs_of(one.curve)},
                                         {"gradient", Json::array({json_of(x), json_of(y)})}});
    answer.text += fmt::format("{:18.12g} {:>12} {:>12} {:9}\n", one.energy, text_of(x), text_of(y),
                               one.curve.size());
  }
}

Answer run_solve(const Flags& flags) {
  const Medium medium = medium_of(flags);
  SolveOptions options = solve_options_of(flags, medium);
  options.from = point_of(flags, "from", medium);
  const auto points = points_at(flags, medium);
  const auto gap = gap_of(flags);
  const auto out = output_of(flags, "out", {"npy", "csv"});
  Answer answer{fmt::format("{:>10} {:>10} {:>18} {:>10}\n", "x", "y",
                            flags.has("from") ? "W" : "U", "error ≤"),
                {}};
  if (!out.empty()) {
    write_grid(out, solve(medium, options));
    if (std::ranges::count(points, medium.box.corner()) == 0)
      answer.warn(warnings_for(medium, {medium.box.corner()}, options));
  }
  for (std::size_t p = 0; const Assessment& found : assess(medium, points, options, gap)) {
    const auto [x, y] = points[p++];
    answer.text += fmt::format("{:10} {:10} {:18.12g} {:>10}\n", x, y, found.value,
                               error_text(found.value, found.bracket));
    answer.json["points"].push_back({{"x", x},
                                     {"y", y},
                                     {"value", found.value},
                                     {"lower", found.bracket.lower},
                                     {"upper", found.bracket.upper}});
    answer.warn(found.warnings);
  }
  if (options.method == Method::paper) {
    remark_on_sites(flags, medium, out.empty() ? points : std::vector{medium.box.corner()},
                    options.n, options.from);
  }
  return answer;
}

Answer run_curve(const Flags& flags) {
  const Medium medium = medium_of(flags);
  const SolveOptions options = solve_options_of(flags, medium);
  const Point end = point_of(flags, "to", medium);
  const double eps = flags.positive("eps");
  const auto out = output_of(flags, "out", {"csv"});

  const bool polishes = options.method == Method::polished;
  const bool as_printed = flags.has("as-printed");
  require(!as_printed || options.method == Method::paper,
          "--as-printed runs on scheme (S), as the paper does, so it cannot take --method {}",
          to_string(options.method));
  if (polishes && flags.has("eps"))
    remark(flags, "the polished method chooses its own steps, and has no use for --eps");
  const Assessment found =
      assess_with(medium, {end}, options,
                  Effort::usual(gap_of(flags), within_of(flags, options.method)))
          .front();
  const auto traced = [&](const Grid& u) {
    return as_printed ? algorithm_one(medium, u, end, {.eps = eps})
                      : optimal_curve(medium, u, end, {.eps = eps});
  };
  const Curve curve = polishes ? found.maximisers.front().curve : traced(solve(medium, options));
  const double gained = energy(medium, curve);
  Bracket bounds = found.bracket;
  bounds.lower = std::max(bounds.lower, gained);
  bounds.upper = std::max(bounds.upper, gained);
  Answer answer{fmt::format("value U    {0:.{3}g}\nenergy J   {1:.{3}g}\nvertices   {2}\n",
                            found.value, gained, curve.size(), polishes ? 12 : 10),
                {{"value", found.value},
                 {"energy", gained},
                 {"lower", bounds.lower},
                 {"upper", bounds.upper},
                 {"curve", pairs_of(curve)}}};
  answer.warn(found.warnings);
  if (options.method == Method::paper) remark_on_sites(flags, medium, {end}, options.n);
  const bool may_be_short = !polishes && !bounds.is_within(allowed_error, gained);
  if (may_be_short) answer.warn(warnings_for(medium, curve));
  if (may_be_short && as_printed) {
    remark(flags,
           "the printed algorithm can run just beside a source or a jump, and miss it; drop "
           "--as-printed for a better curve, or before you take another --method");
  }
  if (polishes) answer.text += fmt::format("maximisers {}\n", found.maximisers.size());
  answer.text += fmt::format("bracket    {}\n", bounds.text());
  if (polishes) list_maximisers(found.maximisers, answer);

  CsvTable table({"x", "y"});
  for (const auto [x, y] : curve) table.add({x, y});
  if (!out.empty()) table.save(out);
  return answer;
}

Answer run_converge(const Flags& flags) {
  const NamedArrays arrays = arrays_of(flags);
  std::vector<Formula> exact;
  if (flags.has("exact")) {
    blaming("exact", [&] { exact.emplace_back(flags.text("exact"), arrays); });
    flags.warn(ambiguities_in(exact.front()));
  }
  const Medium medium = medium_of(flags, arrays, exact);
  const Point point = flags.has("at") ? point_of(flags, "at", medium) : medium.box.corner();
  ConvergenceOptions options{method_of(flags), flags.count("coarsest"), flags.count("levels")};
  if (!exact.empty()) options.exact = exact.front()(point);

  const Convergence result = converge(medium, point, options);
  const bool lacks_estimate = !std::isfinite(result.error_estimate);
  const auto text_of = [](std::optional<double> order) {
    return order ? fmt::format("{:.2f}", *order) : "-";
  };
  const auto json_of = [](std::optional<double> order) { return order ? Json(*order) : Json(); };
  Answer answer{fmt::format("{:>8} {:>18} {:>10} {:>6}\n", "n", "U", "error", "order"), {}};
  for (const auto& [n, value, error, order] : result.rows) {
    // With no order to extrapolate by, the finest value is the reference, and its error is unknown.
    const bool is_unknown = !options.exact && !result.order && n == result.rows.back().n;
    answer.text += fmt::format("{:8} {:18.12g} {:>10} {:>6}\n", n, value,
                               is_unknown ? "-" : fmt::format("{:.2e}", error), text_of(order));
    answer.json["rows"].push_back({{"n", n},
                                   {"value", value},
                                   {"error", is_unknown ? Json() : Json(error)},
                                   {"order", json_of(order)}});
  }
  answer.text += fmt::format(
      "\nobserved order   {}\nextrapolated U   {:.12g}\nerror estimate   {}\n",
      result.order ? text_of(result.order) : "none that is steady", result.extrapolated,
      lacks_estimate ? "none; see the warning" : fmt::format("{:.1e}", result.error_estimate));
  answer.json["order"] = json_of(result.order);
  answer.json["extrapolated"] = result.extrapolated;
  answer.json["error_estimate"] = lacks_estimate ? Json() : Json(result.error_estimate);
  answer.warn(warnings_for(medium, point, options, result));
  return answer;
}

}  // namespace

const Command solve_command{
    "solve", "Solve for the continuum limit U.", "--mean '1 + x*y' --at 1,0.5 --out U.npy",
    [](Flags& flags) {
      add_gap_flag(add_method_flag(add_size_flag(add_medium_flags(flags))))
          .add_repeatable(
              "at", "X,Y",
              "report U at this point instead of the far corner of the box (repeatable)")
          .add("from", "X,Y", "start curves at this point, which gives W instead of U", "0,0")
          .add("out", "FILE", "write U on the whole lattice, as .npy or .csv");
    },
    run_solve};

const Command curve_command{
    "curve", "Trace an optimal curve with a modified Algorithm 1, or the printed one.",
    "--source 'y=0.25:2' --to 1,1 --out curve.csv",
    [](Flags& flags) {
      add_gap_flag(add_method_flag(add_size_flag(add_medium_flags(flags))))
          .add("to", "X,Y", "the point where the curve ends (required)")
          .add("within", "R",
               "with --method polished, also list the locally best curves whose energy is at least "
               "(1-R)U",
               "0")
          .add("eps", "E", "the length of a step of Algorithm 1", "0.01")
          .add_switch("as-printed",
                      "run Algorithm 1 exactly as the paper prints it, instead of our version that "
                      "follows sources and jumps")
          .add("out", "FILE", "write the curve as .csv");
    },
    run_curve};

const Command converge_command{
    "converge", "Measure the order and the error of a solver as n doubles.",
    "--exact 'x + y + 2*sqrt(x*y)'",
    [](Flags& flags) {
      add_method_flag(add_medium_flags(flags))
          .add("at", "X,Y", "measure at this point instead of the far corner of the box")
          .add("exact", "FORMULA",
               "a formula for the true U. Without it, errors are measured from an extrapolated "
               "value")
          .add("coarsest", "N", "the smallest n", "250")
          .add("levels", "K", "the number of values of n, each twice the one before (at least 4)",
               "6");
    },
    run_converge};

}  // namespace dlpp::command
