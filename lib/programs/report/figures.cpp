#include "report/figures.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/trim.hpp>
#include <filesystem>
#include <sstream>

#include "base/files.hpp"

namespace dlpp::report {

bool Figure::is_in_paper() const {
  return name.size() == 7 && name >= "figure1" && name <= "figure6";
}

std::string Figure::title() const { return is_in_paper() ? "Figure " + name.substr(6) : name; }

std::string Figure::caption() const {
  std::istringstream script(read_file("figures/" + name + ".gp"));
  std::string text;
  for (std::string line; std::getline(script, line) && line.starts_with('#');)
    text += boost::trim_copy(line.substr(1)) + ' ';
  return boost::trim_copy(text);
}

std::string source_of(const std::string& experiment) {
  // The user's own folder comes first, as it does in the build.
  for (const char* const folder : {"experiments", "experiments/claims", "experiments/beyond"}) {
    std::string file = fmt::format("{}/{}.cpp", folder, experiment);
    if (std::filesystem::exists(file)) return file;
  }
  return "experiments";
}

}  // namespace dlpp::report
