#include "report/gallery.hpp"

#include <fmt/ranges.h>

#include <string_view>

#include "report/markdown.hpp"

namespace dlpp::report {
namespace {

constexpr std::string_view gallery_opening =
    R"(<!-- `make manual` writes this page. To change a caption, edit the opening comment of the figure's script. -->

# Gallery

This page shows a small copy of every figure that dlpp draws. The command under a picture draws that figure at full
size, as a PDF and a PNG in `figures/out/`. `make figures` draws them all.

Each figure is made in two steps. An *experiment*, which is a short C++ program, computes the data, and a gnuplot script
draws them. [The guide](guide/figures.md) explains how to change a figure.

The captions use the paper's notation: L/N is the scaled last passage time, and U is its limit. A *geodesic* is the
heaviest path on the lattice, and a *maximiser* is the best curve in the limit problem. A *medium* is a choice of the law
of the weights, their mean, and any sources.
)";

constexpr std::string_view papers_figures = R"(
## The paper's figures

`make paper` draws these six figures. [Claims and corrections](results/claims.md) gives a verdict on each of them.
)";

constexpr std::string_view further_figures = R"(
## Further figures

These figures are not in the paper. They use our own media as well as the paper's.
[The list of media](results/claims.md#the-media) defines the ones that we use to test the paper, such as “the slanted band”.
Every medium is also written out in the figure's experiment.
)";

std::string link_to_source(const std::string& file) {
  return fmt::format("[{}](../{})", plain(file.substr(file.rfind('/') + 1)), file);
}

std::string gallery_entry(const Figure& figure) {
  std::vector<std::string> sources;
  sources.reserve(figure.experiments.size());
  for (const std::string& name : figure.experiments)
    sources.push_back(link_to_source(source_of(name)));
  return fmt::format(
      "\n### {0}\n\n![{0}](gallery/{1}.png)\n\n{2}\n\n```text\nmake {1}\n```\n\n{3}Drawn by {4}.\n",
      plain(figure.title()), figure.name, plain(figure.caption()),
      sources.empty() ? "" : fmt::format("Computed by {}. ", fmt::join(sources, ", ")),
      link_to_source("figures/" + figure.name + ".gp"));
}

}  // namespace

std::string gallery(const std::vector<Figure>& figures) {
  std::string papers(papers_figures);
  std::string further(further_figures);
  for (const Figure& figure : figures)
    (figure.is_in_paper() ? papers : further) += gallery_entry(figure);
  return std::string(gallery_opening) + papers + further;
}

}  // namespace dlpp::report
