#include "io/gnuplot.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <list>
#include <memory>

#include <dlpp/base/error.hpp>

#include "base/files.hpp"
#include "base/process.hpp"
#include "base/require.hpp"

namespace dlpp::gnuplot {
namespace fs = std::filesystem;
namespace {

/// gnuplot does not check its writes, so a full disk shows only in a picture without its ending.
bool is_whole(const fs::path& picture) {
  if (!fs::exists(picture)) return false;
  const std::string bytes = read_file(picture);
  const std::string tail = bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 16));
  return tail.find("IEND") != std::string::npos || tail.find("%%EOF") != std::string::npos ||
         tail.find("</svg>") != std::string::npos;
}

/// A script ends in a checksum of the rest, by which an edit shows.
std::string sealed(std::string_view script) {
  return fmt::format(
      "{}# If this file no longer has the CRC-32 {:08x} above this line, dlpp plot keeps it.\n",
      script, checksum(script));
}

/// Gives an edited script a name that is free, and returns that.
std::optional<fs::path> set_aside(const fs::path& script, const std::string& new_text) {
  if (!fs::exists(script)) return std::nullopt;
  const std::string text = read_file(script);
  if (text == new_text || text == sealed(text.substr(0, text.rfind('\n', text.size() - 2) + 1)))
    return std::nullopt;
  fs::path kept = fs::path(script).replace_extension("edited.gp");
  for (int k = 2; fs::exists(fs::symlink_status(kept)); ++k)
    kept = fs::path(script).replace_extension(fmt::format("edited{}.gp", k));
  fs::rename(script, kept);
  return kept;
}

}  // namespace

std::string literal(std::string_view text) {
  std::string quoted = "\"";
  for (bool is_after_escape = false; const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool harmless =
        byte < 128 && (std::isalnum(byte) != 0 ||
                       std::string_view(" ./_-+=(),").find(c) != std::string_view::npos);
    // An escape has three octal digits. Some versions of gnuplot take a fourth, so a digit that
    // follows one begins a new string.
    if (is_after_escape && c >= '0' && c <= '9') quoted += "\".\"";
    quoted += harmless ? std::string(1, c) : fmt::format("\\{:03o}", byte);
    is_after_escape = !harmless;
  }
  return quoted + '"';
}

// Even in plain text, gnuplot 6 reads \U+221E as a character, and the SVG terminal leaves &#x and
// ]]> unescaped. SVG gets character references for these. The other formats get an invisible word
// joiner.
std::string label(const std::string& text) {
  std::string svg = boost::replace_all_copy(text, "&#x", "&#x26;#x");
  boost::replace_all(svg, "]]>", "]]&#x3e;");
  boost::replace_all(svg, "\\U+", "&#x5c;U+");
  if (svg == text) return literal(text);
  return fmt::format("(format eq 'svg' ? {} : {})", literal(svg),
                     literal(boost::replace_all_copy(text, "\\U+", "\\\u2060U+")));
}

std::optional<fs::path> draw(const fs::path& picture,
                             const std::map<std::string, std::string>& files,
                             const std::string& script) {
  const fs::path folder = picture.parent_path();
  const fs::path scratch = folder / draft_name();
  // Files beside a script that begins like this one are from an earlier picture.
  const std::string& text_of_script = files.at(script);
  const bool ours =
      fs::is_regular_file(folder / script) &&
      read_file(folder / script).starts_with(text_of_script.substr(0, text_of_script.find('\n')));
  for (const auto& [name, text] : files) {
    require(
        ours || !fs::exists(folder / name),
        "'{}' would be overwritten, and is not from an earlier plot; name the picture otherwise",
        (folder / name).string());
  }
  const Tidying tidying;
  make_directory(scratch);
  const auto remove = [](const fs::path* path) {
    std::error_code ignored;
    fs::remove_all(*path, ignored);
  };
  const std::unique_ptr<const fs::path, decltype(remove)> clean_up(&scratch, remove);

  for (const auto& [name, text] : files) write_file(scratch / name, text);
  const Finished finished = run_program({"gnuplot", "-d", "./" + script}, scratch);
  if (!finished.succeeded() || !is_whole(scratch / picture.filename())) {
    // If the disk or a quota is full, this fails too, and names the cause.
    OpenFile(scratch / draft_name(), O_WRONLY | O_CREAT, picture).write(std::string(8192, ' '));
    throw Error(fmt::format("gnuplot (5.4 or later) could not draw '{}': {}", picture.string(),
                            finished.succeeded() ? "it left no whole picture. " + finished.output
                                                 : finished.complaint()));
  }
  // Every new file is on the disk before any old one gives way.
  std::list<AtomicFile> drafts;
  for (const auto& [name, text] : files) {
    if (name != script) drafts.emplace_back(folder / name).write(text);
  }
  drafts.emplace_back(picture).write(read_file(scratch / picture.filename()));
  auto kept = set_aside(folder / script, text_of_script);
  write_file(folder / script, sealed(text_of_script));
  if (kept) fs::permissions(folder / script, fs::status(*kept).permissions());
  for (AtomicFile& draft : drafts) draft.commit();
  return kept;
}

}  // namespace dlpp::gnuplot
