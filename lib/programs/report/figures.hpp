// What the report and the gallery know about a figure.
#pragma once

#include <string>
#include <vector>

namespace dlpp::report {

struct Figure {
  std::string name;                      ///< its script is figures/NAME.gp
  std::vector<std::string> experiments;  ///< those whose data it draws

  /// Whether it is one of the paper's Figures 1 to 6.
  bool is_in_paper() const;

  /// "Figure 3" for figure3, and the name itself for a figure that is not in the paper.
  std::string title() const;

  /// The comment that the script begins with, on one line. It is plain text, and not markup.
  std::string caption() const;
};

/// The path of an experiment's .cpp file, from the top of the checkout.
std::string source_of(const std::string& experiment);

}  // namespace dlpp::report
