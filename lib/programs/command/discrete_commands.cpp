// simulate and passage.
#include <cmath>
#include <map>

#include <dlpp/analysis/statistics.hpp>
#include <dlpp/ensemble/simulate_at.hpp>
#include <dlpp/io/array_file.hpp>
#include <dlpp/io/csv.hpp>
#include <dlpp/io/path_file.hpp>
#include <dlpp/model/lattice.hpp>

#include "base/nth.hpp"
#include "base/number.hpp"
#include "command/command.hpp"

namespace dlpp::command {
namespace {

/// The square of a number, which need not be a double.
std::string square_of(double root) {
  const double power = std::floor(2 * std::log10(root));
  const double digits = root / std::pow(10, power / 2);
  return fmt::format("{:.4g}e{:+.0f}", digits * digits, power);
}

Answer summary_of(const Medium& medium, const std::vector<Point>& points,
                  const SampleOptions& options, const Array& samples) {
  const bool several = extent(samples, 0) > 1;
  const bool has_limit = medium.has_continuum_limit();
  const std::string quantity = std::isfinite(medium.beta) ? "ln Z/(βn)" : "L/n";
  const std::string limit_name = options.from == Point{} ? "U" : "W";
  Answer answer{
      fmt::format("{:>10} {:>10} {:>18}", "x", "y", (several ? "mean of " : "") + quantity) +
          (several ? fmt::format(" {:>10} {:>10}", "stderr", "variance") : "") +
          (has_limit ? fmt::format(" {:>14} {:>13}\n", "limit " + limit_name,
                                   "error of " + limit_name + " ≤")
                     : "\n"),
      {}};
  const auto limits = assess(medium, points, options, Vector(xt::mean(samples, 0)));
  for (Index p = 0; const auto [x, y] : points) {
    const Assessment& assessed = nth(limits, p);
    const Bracket& bounds = assessed.bracket;
    answer.warn(assessed.warnings);
    const Samples times = xt::col(samples, p++);
    const Estimate mean = estimate_mean(times);
    const double spread = estimate_variance(times).value;
    const double deviation = mean.standard_error * std::sqrt(static_cast<double>(times.size()));
    const bool out_of_range = deviation > 0 && !std::isnormal(spread);
    const std::string variance =
        out_of_range ? square_of(deviation) : fmt::format("{:.4g}", spread);
    if (out_of_range) {
      answer.warn({{Warning::Kind::out_of_range,
                    {x, y},
                    fmt::format("the variance at {} is {}, which is beyond double precision, and "
                                "null in JSON; scale the weights",
                                to_string({x, y}), variance)}});
    }
    answer.text += fmt::format("{:10} {:10} {:18.12g}", x, y, mean.value) +
                   (several ? fmt::format(" {:10.3g} {:>10}", mean.standard_error, variance) : "");
    const double limit = rounded(bounds.lower, 8, std::round);
    answer.text +=
        has_limit ? fmt::format(" {:14.8g} {:>13}\n", limit, error_text(limit, bounds)) : "\n";
    answer.json["points"].push_back({{"x", x},
                                     {"y", y},
                                     {"value", mean.value},
                                     {"stderr", several ? Json(mean.standard_error) : Json()},
                                     {"variance", several && !out_of_range ? Json(spread) : Json()},
                                     {"lower", has_limit ? Json(bounds.lower) : Json()},
                                     {"upper", has_limit ? Json(bounds.upper) : Json()}});
  }
  return answer;
}

void require_distinct(const Flags& flags, const std::vector<std::string>& outputs) {
  std::map<std::filesystem::path, std::string> writers;
  for (const std::string& flag : outputs) {
    if (!flags.has(flag)) continue;
    std::error_code ignored;
    const auto file =
        weakly_canonical(std::filesystem::absolute(flags.text(flag), ignored), ignored);
    const auto [earlier, is_new] = writers.emplace(file, flag);
    require(is_new, "--{} and --{} name the same file", earlier->second, flag);
  }
}

void report_corridor(const Flags& flags, const Simulation& result, Answer& answer) {
  const std::string& why = result.why_everything;
  remark(flags, why.empty()
                    ? fmt::format("the corridor holds {:.1f}% of the sites", 100 * result.share)
                    : "--corridor: every site was swept, because " + why);
  if (result.swept_again > 0) {
    remark(flags, fmt::format("--corridor: {} of the samples failed its check and took a second, "
                              "wider sweep, and {} of those a third over every site",
                              result.swept_again, result.swept_in_full));
  }
  answer.json["corridor"] = {{"share", result.share},
                             {"why_everything", why.empty() ? Json() : Json(why)}};
}

/// Whether a passage time is so low that its path must have met a site that was meant to be barred.
/// Weights of an ordinary size stay far above this, and one bar of -1e9 falls below it on any
/// lattice of up to five million steps a side.
bool seems_barred(double time, Index steps) {
  return time < -1e5 - 100 * static_cast<double>(steps);
}

constexpr std::string_view about_bars =
    "if large negative weights bar some sites, then every path meets one, and the value includes "
    "that weight";

void remark_on_bars(const Flags& flags, const Lattice& lattice, Point from,
                    const std::vector<Point>& points, const Array& samples) {
  const Site first = lattice.site(from);
  for (Index p = 0; const Point point : points) {
    const Site last = lattice.site(point);
    const Vector values = xt::col(samples, p++);
    const auto blocked = std::ranges::count_if(values.storage(), [&](double value) {
      return seems_barred(value * static_cast<double>(lattice.n()),
                          last.i - first.i + last.j - first.j);
    });
    if (blocked == 0) continue;
    remark(flags, fmt::format("at {}, the value is far below 0 in {} of {} samples; {}",
                              to_string(point), blocked, values.size(), about_bars));
    return;
  }
}

void write_path(const std::filesystem::path& file, const Path& path, const Lattice& lattice) {
  CsvTable table({"i", "j", "x", "y"});
  for (const auto [i, j] : path) table.add({i, j, lattice.coordinate(i), lattice.coordinate(j)});
  table.save(file);
}

Answer run_simulate(const Flags& flags) {
  const Medium medium = medium_of(flags);
  const SampleOptions first{
      .n = size_of(flags, medium), .seed = flags.seed(), .from = point_of(flags, "from", medium)};
  const EnsembleOptions all{first.n, first.seed, flags.count("samples"),
                            flags.has("store") ? flags.text("store") : "", first.from};
  const auto points = points_at(flags, medium);
  const auto out = output_of(flags, "out", {"npy", "csv"});
  const auto path = output_of(flags, "path", {"csv"});
  const auto paths_out = output_of(flags, "paths-out", {"csv"});
  const auto samples_out = output_of(flags, "samples-out", {"npy", "csv"});
  const auto weights_out = output_of(flags, "weights-out", {"npy", "csv"});
  require_distinct(flags, {"out", "path", "paths-out", "samples-out", "weights-out"});
  require(!flags.has("draws") || flags.has("paths-out"),
          "--draws applies only to --paths-out; --path writes one path");

  // These come first, because they may be refused for their size.
  Array weights = weights_out.empty() ? Array{} : sample_weights(medium, first);
  std::optional<PathFile> paths;
  if (!paths_out.empty()) paths.emplace(paths_out);
  Path first_path;
  const auto take = [&](const DrawnPath& drawn) {
    if (first_path.empty()) first_path = drawn.path;
    if (paths) paths->add(drawn);
  };
  // A geodesic can share its sweep with --out. Every rank must ask the sink for the same samples.
  const bool is_drawn = flags.has("paths-out") || (flags.has("path") && std::isfinite(medium.beta));
  const Simulation result = simulate_at(
      medium, points, all,
      {.corridor = flags.has("corridor"),
       .grid = !out.empty(),
       .geodesics = path.empty() || is_drawn ? 0 : 1},
      {take, flags.count("draws"), flags.has("paths-out") ? all.samples : Index{is_drawn}});
  Answer answer = summary_of(medium, points, first, result.samples);
  remark_on_sites(flags, medium, out.empty() ? points : std::vector{medium.box.corner()}, first.n,
                  first.from);
  remark_on_bars(flags, {first.n, medium.box}, first.from, points, result.samples);
  if (flags.has("corridor")) report_corridor(flags, result, answer);
  if (!out.empty()) write_grid(out, result.grid);
  if (!weights_out.empty()) write_grid(weights_out, {std::move(weights), first.n});
  if (!samples_out.empty()) {
    std::vector<std::string> names;
    names.reserve(points.size());
    for (const auto [x, y] : points) names.push_back(fmt::format("at_{}_{}", x, y));
    write_samples(samples_out, result.samples, names);
  }
  if (!path.empty())
    write_path(path, is_drawn ? first_path : result.geodesics.front().path, {first.n, medium.box});
  if (paths) paths->commit();
  return answer;
}

Answer run_passage(const Flags& flags) {
  const auto file = output_of(flags, "path", {"csv"});
  const double beta = beta_of(flags);
  const DrawOptions options{flags.count("draws"), flags.seed()};
  const Array weights = table_of(flags, "weights");
  const bool is_polymer = flags.has("beta");
  const Geodesic best = is_polymer ? Geodesic{} : geodesic(weights);
  const double value = is_polymer ? free_energy(weights, beta) : best.passage_time;
  Answer answer{
      fmt::format("weights        {} x {}\n{}{}\n", extent(weights, 0), extent(weights, 1),
                  is_polymer ? "ln Z/β         " : "passage time   ", value),
      {{"value", value}},
      std::vector<Warning>{}};
  if (seems_barred(value, extent(weights, 0) + extent(weights, 1)))
    remark(flags, fmt::format("the value is far below 0; {}", about_bars));
  if (!is_polymer) answer.json["path"] = pairs_of(best.path);
  // The draws take a sweep of their own, so only where they are shown.
  const bool draws = (is_polymer || flags.has("draws")) && (flags.has("json") || !file.empty());
  const std::vector<Path> paths =
      draws ? polymer_paths(weights, beta, options) : std::vector<Path>{};
  for (const Path& path : paths) answer.json["paths"].push_back(pairs_of(path));
  if (flags.has("draws") && !flags.has("json"))
    remark(flags, "--json lists all the paths, and --path writes the first");

  CsvTable table({"i", "j"});
  for (const auto [i, j] : draws ? paths.front() : best.path) table.add({i, j});
  if (!file.empty()) table.save(file);
  return answer;
}

}  // namespace

const Command simulate_command{
    "simulate", "Sample the scaled passage time L/n.",
    "--n 2000 --samples 100 --store runs/constant",
    [](Flags& flags) {
      add_size_flag(add_medium_flags(flags))
          .add("seed", "S", "the seed of the weights and the paths", "1")
          .add("samples", "K", "the number of independent samples", "1")
          .add_repeatable(
              "at", "X,Y",
              "report L/n at this point instead of the far corner of the box (repeatable)")
          .add("from", "X,Y", "start paths at this point. The weights do not depend on the start",
               "0,0")
          .add("out", "FILE",
               "write L/n of the first sample at every site that paths can reach, as .npy or .csv")
          .add("path", "FILE",
               "write the first sample's geodesic to the first --at, as .csv. With --beta, write a "
               "random polymer path instead")
          .add("weights-out", "FILE",
               "write the first sample's weights on the whole box, as .npy or .csv")
          .add("paths-out", "FILE",
               "write the geodesic or the polymer paths of every sample to every --at, as .csv")
          .add("draws", "K",
               "the number of polymer paths that --paths-out writes for each sample and point", "1")
          .add("samples-out", "FILE",
               "write L/n with a row for each sample and a column for each --at, as .npy or .csv")
          .add("store", "DIR",
               "save finished samples in this folder, and reuse the samples that are there already")
          .add_switch("corridor",
                      "compute only the sites near the best curve. This is faster for a large n, "
                      "and gives exactly the same result in all but very rare samples");
    },
    run_simulate};

const Command passage_command{
    "passage", "Find the last passage time and geodesic of given weights, or polymer paths.",
    "--weights weights.csv --path path.csv",
    [](Flags& flags) {
      flags
          .add("weights", "FILE",
               "read the weights from this table (required). The file is text or .npy, and - means "
               "standard input")
          .add("path", "FILE",
               "write the geodesic as .csv. With --beta, write the first polymer path instead")
          .add("draws", "K", "the number of paths to draw from the polymer measure", "1")
          .add("seed", "S", "the seed of the polymer paths", "1");
      add_table_flags(add_beta_flag(flags));
    },
    run_passage};

}  // namespace dlpp::command
