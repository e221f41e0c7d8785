// Within one pair of brackets a row ends at a semicolon or with the line. Within two it is the
// inner pair.
#include <boost/algorithm/string.hpp>
#include <regex>

#include "tables/table.hpp"

namespace dlpp::tables {
namespace {

class ListReader {
 public:
  explicit ListReader(const ReadOptions& options)
      : body({.options = options, .index_column = options.index == true ? 1 : 0}, ' '),
        in_header_(options.header == true) {}

  /// Takes a mark or a word from the front of the text.
  void take(std::string_view& text) {
    if (text.starts_with("(*") || in_comment_) {  // Mathematica's
      in_comment_ = !text.starts_with("*)");
      line_ += text.starts_with('\n') ? 1 : 0;
      text.remove_prefix(in_comment_ ? 1 : 2);
      return;
    }
    const std::string_view word =
        text.substr(0, std::max<std::size_t>(1, text.find_first_of(" \t\n,;[]{}%#")));
    const bool continues = word == "..." && deepest_ == 1;
    const bool is_comment = continues || word == "%" || word == "#";
    text.remove_prefix(is_comment ? std::min(text.size(), text.find('\n')) : word.size());
    if (word == "[" || word == "{") {
      open();
    } else if (word == "\n") {
      if (deepest_ == 1 && !continued_) end_row();
      ++line_;
    } else if (deepest_ > 0 && !is_comment && word != " " && word != "\t") {
      take_within(word);
    }
    continued_ = continues;
  }

  Body body;
  int depth = 0;

 private:
  Location place() const { return {line_, std::ssize(row_.cells) + 1}; }

  void open() {
    if (depth == 2 || (depth == 0 && deepest_ > 0) || !row_.cells.empty())
      place().fail("the brackets hold more than one table of two dimensions");
    deepest_ = std::max(deepest_, ++depth);
    awaits_value_ = true;
  }

  void take_within(std::string_view word) {
    if (std::exchange(awaits_value_, word == ",") && word == ",") place().fail("the cell is empty");
    if (word == "]" || word == "}") {
      if (depth == 0 || (depth == 2 && row_.cells.empty()))
        place().fail("this bracket closes no numbers");
      --depth;
    }
    if (word == "]" || word == "}" || word == ";") {
      end_row();
    } else if (word != "," && (depth > 0 || !word.ends_with(')'))) {  // as in dtype=float32)
      if (depth != deepest_) place().fail("{} lies outside the rows", excerpt(word));
      if (row_.cells.empty()) row_.line = line_;
      row_.cells.emplace_back(
          place(), words_.emplace_back(boost::trim_copy_if(word, boost::is_any_of("\""))));
    }
  }

  void end_row() {
    if (!row_.cells.empty() && !std::exchange(in_header_, false)) body.add(row_);
    row_ = {};
    words_.clear();
  }

  Row row_;
  std::deque<std::string> words_;  // of that row, which may outlast its block
  Index line_ = 1;
  int deepest_ = 0;
  bool in_header_;
  bool awaits_value_ = false;
  bool continued_ = false;
  bool in_comment_ = false;
};

}  // namespace

bool opens_list(std::string_view text) {
  static const std::regex opening(
      R"(\s*(\w+\s*=\s*)?([\w.]*array\()?(\[\s*\[.*|\{\s*\{.*|[[{]([-+\d.ed,;'[\]{}()*^`\s]|np\.\w+|nan|null|inf)*([%#].*)?))",
      std::regex::icase);
  while (text.starts_with("(*") && text.find("*)") != npos)  // Mathematica's comments
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \n", text.find("*)") + 2)));
  const Block first = split(text, '\t', 1, 1);
  const std::string_view line = first.rows.empty() ? "" : first.rows[0].text.substr(0, 100);
  return std::regex_match(line.begin(), line.end(), opening);
}

Body read_list(Input& input, const ReadOptions& options) {
  ListReader reader(options);
  for (std::string text; !(text = input.take_text("\n];}")).empty();) {
    for (std::string_view rest = text; !rest.empty();) reader.take(rest);
  }
  require(reader.depth == 0, "the file is truncated: a bracket is not closed");
  reader.body.finish(true);
  return std::move(reader.body);
}

}  // namespace dlpp::tables
