// From flags to the library's values.
#include <cstdio>

#include <dlpp/base/cluster.hpp>
#include <dlpp/model/lattice.hpp>

#include "base/files.hpp"
#include "base/number.hpp"
#include "command/command.hpp"
#include "diagnostics/sites_on_jump.hpp"

namespace dlpp::command {
namespace {

Box box_of(const Flags& flags) {
  return blaming("box", [&, corner = flags.text("box")] {
    const auto [x, y] = flags.parse_point(corner);
    validate(Box{x, y});
    return Box{x, y};
  });
}

Point point_in(Box box, const Flags& flags, const std::string& flag, const std::string& text) {
  return blaming(flag, [&] {
    const Point point = snapped_to(box, flags.parse_point(text));
    require_inside(box, point);
    return point;
  });
}

/// A lattice has a site on each edge of the box, which is one more than there are cells.
void remark_on_shared_cells(const Flags& flags, const Array& table, Box box) {
  if (!flags.offers("n") || (flags.offers("gap") && method_of(flags) == Method::polished)) return;
  const Index n = size_of(flags, {.box = box});
  const auto [i, j] = Lattice(n, box).last();
  if (i != extent(table, 0) || j != extent(table, 1)) return;
  remark(flags,
         fmt::format(
             "at n = {0} the {1} x {2} cells hold {3} x {4} sites, so the last row and "
             "column count twice; for one site in each cell, end at the point {5}/{0},{6}/{0}{7}",
             n, i, j, i + 1, j + 1, i - 1, j - 1,
             i == n && j == n && n > 1 ? fmt::format(", or use --n {}", n - 1) : ""));
}

Field mean_from_file(const Flags& flags, Box box) {
  const auto interpolation = static_cast<Interpolation>(flags.choice("interp", {"cells", "nodes"}));
  const Array table = table_of(flags, "mean-file");
  if (interpolation == Interpolation::cells) remark_on_shared_cells(flags, table, box);
  return blaming("mean-file", [&] {
    // A coarse lattice might step over a bad entry, so all of them are checked here.
    for (Index i = 0; i < extent(table, 0); ++i) {
      for (Index j = 0; j < extent(table, 1); ++j) {
        require(is_valid_mean(table(i, j)),
                "the mean is {} in row {}, column {} of the data; it must be a number from 0 to {}",
                table(i, j), (flags.has("transpose") ? j : i) + 1,
                (flags.has("transpose") ? i : j) + 1, max_mean);
      }
    }
    return table_field(table, box, interpolation);
  });
}

}  // namespace

Flags& add_medium_flags(Flags& flags) {
  flags
      .add("mean", "FORMULA",
           "the mean of the weights, as a formula in x and y, or in the site i, j and n", "1")
      .add("q", "FORMULA",
           "use geometric weights with this parameter instead of --mean. They have "
           "P(X = k) = q(1 - q)^k for k >= 0, so their mean is (1 - q)/q")
      .add("sigma", "FORMULA",
           "the standard deviation of the weights, if it is not to follow from the mean")
      .add("law", "LAW",
           "the law of the weights: exponential, geometric, or a formula in a uniform random "
           "number u and the mean mu",
           "exponential")
      .add_repeatable(
          "source", "LINE:FORMULA",
          "add to the mean on the line y=A, x=A or diagonal, as in y=0.25:2 (repeatable)")
      .add_repeatable("let", "NAME=VALUE",
                      "give a name to a number, or to the array in a file. Formulas use a number "
                      "as NAME, and an array as NAME(k) or NAME(k, l) (repeatable)")
      .add("box", "X,Y", "work in the rectangle [0,X] x [0,Y]", "1,1")
      .add("mean-file", "FILE",
           "read the mean from a table that covers the box. The file is text or .npy, and - means "
           "standard input")
      .add("interp", "HOW",
           "cells: each entry of --mean-file fills a rectangle. nodes: the entries are values at "
           "points, and are interpolated bilinearly",
           "cells");
  return add_table_flags(add_beta_flag(flags));
}

Flags& add_beta_flag(Flags& flags) {
  return flags.add("beta", "B",
                   "use a polymer at this inverse temperature, and report ln Z/beta instead of L");
}

double beta_of(const Flags& flags) {
  if (!flags.has("beta")) return HUGE_VAL;
  return blaming("beta", [&, text = flags.text("beta")] {
    const double number = flags.parse_number(text);
    require_valid_beta(number);
    return number;
  });
}

Medium medium_of(const Flags& flags) { return medium_of(flags, arrays_of(flags)); }

Medium medium_of(const Flags& flags, const NamedArrays& arrays, std::vector<Formula> formulas) {
  for (const auto& [one, other] :
       {std::pair{"mean", "q"}, {"mean", "mean-file"}, {"q", "mean-file"}}) {
    require(!flags.has(one) || !flags.has(other), "--{} and --{} both give the mean; use one", one,
            other);
  }
  require(!flags.has("interp") || flags.has("mean-file"), "--interp applies only to --mean-file");
  for (const char* flag : {"transpose", "header", "index"}) {
    require(!flags.has(flag) || flags.has("mean-file") || flags.has("let"),
            "--{} applies only to --mean-file and --let", flag);
  }
  WrittenMedium written{.law = flags.has("law") ? std::optional(flags.text("law")) : std::nullopt,
                        .mean = flags.text(flags.has("q") ? "q" : "mean"),
                        .is_q = flags.has("q"),
                        .sources = flags.texts("source"),
                        .arrays = arrays,
                        .box = box_of(flags),
                        .beta = beta_of(flags)};
  if (flags.has("mean-file")) written.mean = mean_from_file(flags, written.box);
  if (flags.has("sigma")) written.sigma = flags.text("sigma");
  const Reading<Medium> medium = read_medium(written, "--", std::move(formulas));
  flags.warn(medium.warnings);
  return medium.value_or_throw();
}

Flags& add_size_flag(Flags& flags) {
  return flags.add("n", "N", "the number of lattice sites per unit length", "1000");
}

Index size_of(const Flags& flags, const Medium& medium) {
  return blaming("n", [&, n = flags.count("n")] { return Lattice(n, medium.box).n(); });
}

SolveOptions solve_options_of(const Flags& flags, const Medium& medium) {
  const Method method = method_of(flags);
  return {method == Method::polished ? flags.count("n") : size_of(flags, medium), method};
}

Flags& add_method_flag(Flags& flags) {
  return flags.add("method", "NAME",
                   "paper is the paper's scheme (S), accurate is a scheme of second order, and "
                   "polished optimises curves without a lattice",
                   "paper");
}

Method method_of(const Flags& flags) { return parse_method("--method", flags.text("method")); }

Point point_of(const Flags& flags, const std::string& flag, const Medium& medium) {
  return point_in(medium.box, flags, flag, flags.text(flag));
}

std::vector<Point> points_of(const Flags& flags, const std::string& flag, const Medium& medium) {
  std::vector<Point> points;
  for (const auto& text : flags.texts(flag))
    points.push_back(point_in(medium.box, flags, flag, text));
  return points;
}

std::vector<Point> points_at(const Flags& flags, const Medium& medium) {
  return flags.has("at") ? points_of(flags, "at", medium) : std::vector{medium.box.corner()};
}

std::filesystem::path output_of(const Flags& flags, const std::string& flag,
                                const std::vector<std::string_view>& formats) {
  if (!flags.has(flag) || Cluster::rank() != 0) return {};
  std::filesystem::path path = flags.text(flag);
  blaming(flag, [&] {
    format_of(path, formats);
    require(!std::filesystem::is_directory(path), "'{}' is a folder", path.string());
    require(!path.has_parent_path() || std::filesystem::is_directory(path.parent_path()),
            "there is no folder '{}' for '{}'", path.parent_path().string(),
            path.filename().string());
  });
  if (const auto input = flag_that_reads(flags, path))
    refuse("--{} would overwrite '{}', which --{} reads", flag, path.string(), *input);
  return path;
}

std::string error_text(double value, const Bracket& bracket) {
  const double printed = decimal_number(fmt::format("{:.12g}", value)).value_or(value);
  const double error = std::max(bracket.error_of(value), bracket.error_of(printed));
  return fmt::format("{:.1e}", rounded(error, 2, std::ceil));
}

void remark(const Flags& flags, std::string_view text) {
  if (!flags.has("quiet") && Cluster::rank() == 0)
    std::fputs(fmt::format("dlpp: {}\n", text).c_str(), stderr);
}

void remark_on_sites(const Flags& flags, const Medium& medium, const std::vector<Point>& points,
                     Index n, Point from) {
  if (flags.has("quiet")) return;
  for (const Warning& found : sites_on_jump(medium, points, n, from)) remark(flags, found.message);
}

}  // namespace dlpp::command
