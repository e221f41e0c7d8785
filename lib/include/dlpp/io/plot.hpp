// A picture of a medium from one call, as the command `dlpp plot` draws it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <dlpp/continuum/solve.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

struct PlotOptions {
  Index n = 1000;
  Method method = Method::paper;
  std::uint64_t seed = 1;
  std::vector<Point> ends{};  ///< an optimal curve and geodesics are drawn to each of these points
  Index samples = 10;         ///< how many samples give a geodesic to each end
  std::string title{};
};

/// Draws the mean, the level sets of U and of one sample, and the curves to `options.ends`, using
/// gnuplot. `picture` must be NAME.png, NAME.pdf or NAME.svg. The script NAME.gp and the data
/// NAME.*.csv stay beside it. If you had edited an earlier NAME.gp, it is kept as NAME.edited.gp.
///
/// If the medium has no continuum limit, only samples are drawn. The polished method draws every
/// maximiser, over the level sets of the accurate method. Returns the warnings about the ends, or
/// about the far corner if there are no ends.
std::vector<Warning> plot(const Medium& medium, const std::filesystem::path& picture,
                          const PlotOptions& options = {});

}  // namespace dlpp
