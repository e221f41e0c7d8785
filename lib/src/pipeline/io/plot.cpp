#include <dlpp/io/plot.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>

#include <dlpp/analysis/level_sets.hpp>
#include <dlpp/continuum/optimal_curve.hpp>
#include <dlpp/diagnostics/warnings.hpp>
#include <dlpp/discrete/simulation.hpp>
#include <dlpp/io/tables.hpp>
#include <dlpp/model/lattice.hpp>
#include <dlpp/variational/polish.hpp>

#include "base/files.hpp"
#include "base/require.hpp"
#include "diagnostics/tuning.hpp"
#include "io/gnuplot.hpp"

namespace dlpp {
namespace {

/// The layers of the picture, from the bottom up, and the files that they are drawn from.
struct Layers {
  std::string stem;
  std::map<std::string, std::string> files{};
  std::vector<std::string> plots{};
  std::vector<Warning> warnings{};

  void add(std::string_view name, const CsvTable& table, std::string_view how) {
    const std::string file = fmt::format("{}.{}.csv", stem, name);
    files[file] = table.text();
    plots.push_back(fmt::format("{} using {}", gnuplot::literal("./" + file), how));
  }
  void add_lines(std::string_view name, const CsvTable& table, std::string_view style,
                 std::string_view title) {
    add(name, table, fmt::format("'x':'y' with lines {} title {}", style, title));
  }
};

void add_curves(Layers& layers, const Medium& medium, const Grid& limit,
                const PlotOptions& options) {
  const double eps =
      std::max(0.01 * std::min(medium.box.x, medium.box.y), 2 / static_cast<double>(options.n));
  std::vector<Curve> curves;
  for (const Point end : options.ends) {
    if (options.method == Method::polished) {
      const Polished found = polish(medium, end);
      for (const Maximiser& maximiser : found.maximisers) curves.push_back(maximiser.curve);
      add_new(layers.warnings, found.warnings);
    } else {
      curves.push_back(optimal_curve(medium, limit, end, {.eps = eps}));
      add_new(layers.warnings, warnings_for(medium, curves.back()));
    }
  }
  layers.add_lines("curves", curve_table(curves), "linestyle 14 linewidth 2",
                   options.method == Method::polished ? "'maximisers'" : "'optimal curve'");
  layers.add("ends", curve_table({options.ends}), "'x':'y' with points linestyle 14 pointsize 0.6");
}

/// Lifts the sites that a huge negative weight bars to the least other value, or else every level
/// would lie among them.
Grid without_barred(Grid sample) {
  auto& values = sample.values.storage();
  const double barred = -1e4 * std::max(std::abs(values.back()), std::ranges::max(values));
  double least = values.back();
  for (const double value : values) least = value >= barred ? std::min(least, value) : least;
  for (double& value : values) value = std::max(value, least);
  return sample;
}

void add_results(Layers& layers, const Medium& medium, const PlotOptions& options) {
  const Site last = Lattice(options.n, medium.box).last();
  require(last.i > 0 && last.j > 0, "n = {} leaves a side of the box without a cell to draw",
          options.n);
  for (const Point end : options.ends) require_inside(medium.box, end);
  const Index stride = std::max<Index>(1, std::min(last.i, last.j) / 1000);
  const bool has_limit = medium.has_continuum_limit();
  const bool has_paths = !options.ends.empty();
  const bool polishes = options.method == Method::polished;
  // Every picture has samples, and whatever troubles another method troubles their lattice too.
  // Samples on a very small lattice have no warning about U, but the picture draws U as well.
  const std::vector<Point> checked = has_paths ? options.ends : std::vector{medium.box.corner()};
  add_new(layers.warnings, warnings_for(medium, checked, SampleOptions{.n = options.n}));
  if (options.n <= assessment_tuning.small_on_purpose)
    add_new(layers.warnings,
            warnings_for(medium, checked, SolveOptions{options.n, options.method}));

  const Grid limit = has_limit
                         ? solve(medium, {.n = options.n,
                                          .method = polishes ? Method::accurate : options.method,
                                          .stride = has_paths && !polishes ? 1 : stride})
                         : Grid{};
  const Grid sample =
      without_barred(simulate(medium, {.n = options.n, .seed = options.seed, .stride = stride}));
  const auto levels = round_levels(has_limit ? limit : sample);
  if (!levels.empty()) {
    // Behind paths, the level sets step back.
    layers.add_lines("sample", level_table(sample, levels),
                     has_paths ? "linestyle 3 linewidth 0.5" : "linestyle 12",
                     std::isinf(medium.beta) ? "'levels of '.it('L').'/'.it('n')"
                                             : "'levels of ln '.it('Z').'/('.it('βn').')'");
    if (has_limit) {
      layers.add_lines("limit", level_table(limit, levels),
                       has_paths ? "linestyle 11 linewidth 0.5" : "linestyle 11",
                       fmt::format("'levels of '.it('U').', {:g} apart'", levels.front()));
    }
  }
  if (!medium.sources.empty())
    layers.add_lines("sources", source_table(medium), "linestyle 16", "'source'");
  if (!has_paths) return;

  layers.add_lines(
      "geodesics",
      geodesic_table(medium, options.ends, {.n = options.n, .seed = options.seed}, options.samples),
      "linestyle 15 linewidth 0.7", std::isinf(medium.beta) ? "'geodesics'" : "'polymer paths'");
  if (has_limit) add_curves(layers, medium, limit, options);
}

/// Anything else would spoil an SVG file.
bool is_text(const std::string& text) {
  const auto is_control = [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; };
  return std::ranges::none_of(text, is_control) &&
         boost::locale::conv::utf_to_utf<char>(text) == text;
}

/// The picture shades σ in place of μ if only σ varies.
bool shades_sigma(const Medium& medium) {
  return medium.sigma && medium.mean.constant() && !medium.sigma->constant();
}

/// Under a formula for the law, μ need not be the mean of the weights, nor matter at all.
const char* shading_of(const Medium& medium) {
  if (shades_sigma(medium)) return "set cblabel 'deviation '.it('σ') norotate offset 5, 0";
  if (!medium.weight) return "set cblabel 'mean '.it('μ') norotate offset 3, 0";
  if (medium.weight->mentions("mu")) return "set cblabel 'mu' norotate offset 2, 0";
  return "unset colorbox; set palette defined (0 'white', 1 'white')";
}

/// The panel has the shape of the box, unless that is more than three times as long as wide.
std::string script_for(const Layers& layers, const Medium& medium,
                       const std::filesystem::path& picture, const std::string& format,
                       const std::string& title) {
  const Box box = medium.box;
  const double width = 11 * std::clamp(box.x / box.y, 1.0 / 3, 1.0);
  const double height = 11 * std::clamp(box.y / box.x, 1.0 / 3, 1.0);
  const double stretch = box.x > box.y ? std::min(1.5, 11 / height) : 1;
  return fmt::format(R"(# Written by dlpp plot. Edit it, and run gnuplot on it in this folder.
format = '{format}'
output = {output}
width = {width:.2f} + 7.4
height = {height:.2f} + {top}

{style}
# The picture.
stats {mean} using 'mean' nooutput
eval place(1.6, 1.2, {width:.2f}, {height:.2f})
set label 1 {title} at screen 1.6/width, 1 - 0.6/height left font ',14' noenhanced
set xrange [0:{x}]
set yrange [0:{y}]
set xlabel it('x')
set ylabel it('y') norotate
set key at screen ({width:.2f} + 1.8)/width, graph 1 top left spacing 1.3
set palette defined (0 'white', 1 '#a9cbe8')
set cbrange [0:(STATS_max > STATS_min ? STATS_max : STATS_max > 0 ? 2*STATS_max : 1)]
set cbtics scale 0.3 offset -0.6, 0
set colorbox vertical user origin ({width:.2f} + 2.3)/width, 1.2/height size 0.4/width, {bar:.2f}/height
{shading}
plot {plots}
unset output
)",
                     fmt::arg("format", format), fmt::arg("shading", shading_of(medium)),
                     fmt::arg("mean", gnuplot::literal("./" + layers.stem + ".mean.csv")),
                     fmt::arg("output", gnuplot::literal("./" + picture.filename().string())),
                     fmt::arg("width", width * stretch), fmt::arg("height", height * stretch),
                     fmt::arg("top", title.empty() ? 1.6 : 2.4), fmt::arg("style", gnuplot::style),
                     fmt::arg("title", gnuplot::label(title)), fmt::arg("x", box.x),
                     fmt::arg("y", box.y), fmt::arg("bar", std::min(4.5, height * stretch - 3.6)),
                     fmt::arg("plots", fmt::join(layers.plots, ", \\\n     ")));
}

}  // namespace

std::vector<Warning> plot(const Medium& medium, const std::filesystem::path& picture,
                          const PlotOptions& options) {
  const std::string format = format_of(picture, {"png", "pdf", "svg"});
  validate(medium);
  require(is_text(options.title), "the title has a control character, or is not UTF-8");
  Layers layers{picture.stem().string()};
  const Medium laid = medium.on_lattice(options.n);
  const Field shaded = shades_sigma(medium) ? Field([&](double x, double y) {
    return laid.sigma_at({x, y});
  })
                                            : laid.mean;
  layers.add("mean", mean_table({.mean = shaded, .box = medium.box}, 300),
             "'x':'y':'mean' with image");
  add_results(layers, medium, options);
  const std::string script = layers.stem + ".gp";
  layers.files[script] = script_for(layers, medium, picture, format, options.title);
  if (const auto kept = gnuplot::draw(picture, layers.files, script)) {
    layers.warnings.push_back(
        {Warning::Kind::edited_script,
         {},
         fmt::format("the earlier '{}' was edited, or is from another version, so it is kept as "
                     "'{}'. The picture, its script and its data are new",
                     script, kept->string())});
  }
  return layers.warnings;
}

}  // namespace dlpp
