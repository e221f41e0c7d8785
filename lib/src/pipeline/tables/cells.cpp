#include "tables/cells.hpp"

#include <boost/algorithm/string.hpp>
#include <regex>

#include "base/number.hpp"
#include "base/spelling.hpp"

namespace dlpp::tables {
namespace {

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = npos; std::exchange(before, text.size()) != text.size();) {
    for (const std::string_view blank : {" ", "\t", "\u00a0", "\u202f", "\u200b"}) {
      while (text.starts_with(blank)) text.remove_prefix(blank.size());
      while (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

/// A spreadsheet's error, such as #N/A or #DIV/0! in any language, or the ##### of a narrow cell.
bool is_error_value(std::string_view text) {
  if (text.size() < 3 || text[0] != '#') return false;
  const bool is_code =
      std::ranges::none_of(text, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
  return is_code && (text.ends_with('!') || text.ends_with('?') || text == "#N/A" ||
                     text == "#NV" || text.find_first_not_of('#') == npos);
}

/// The rarer ways to write a number, in lower case, and the usual way to write the same.
constexpr auto spellings = std::to_array<std::pair<const char*, const char*>>({
    // Python's np.float64(1.5).
    {R"(^(?:(?:np|numpy)\.(?:float|u?int|bool|double|longdouble)\w*|decimal|tensor)\('?(.*?)'?\)$)",
     "$1"},
    // Mathematica's precision, as in 1.5`20, and marks that can only be for thousands.
    {R"(`[\d.]*|(\d)(?:'|’|\xC2\xA0|\xE2\x80\xAF)(?=\d{3}(?!\d)))", "$1"},
    {R"((\d),(?=\d{3}(,\d{3})*\.\d)|(\d)\.(?=\d{3}(\.\d{3})*,\d))", "$1$3"},
    // The exponents 2.*^7 of Mathematica, 1.5f7 of Julia, and 1.5q+07 and 1.5-107 of Fortran.
    {R"((\d\.?)\*\^|^([-+]?\d?\.\d+)(?:f|q(?=[-+])|(?=[-+]\d{3}$)))", "$1$2e"},
});

/// With either decimal mark, and Fortran's 1.0d+00.
std::optional<double> usual_number(std::string plain) {
  std::ranges::replace(plain, 'd', 'e');
  const std::size_t comma = plain.find(',');
  if (comma != npos && comma > 0 && is_digit(plain[comma - 1]) && is_digit(plain[comma + 1]))
    plain[comma] = '.';
  return decimal_number(plain.substr(plain.starts_with('+') && !plain.starts_with("+-") ? 1 : 0));
}

std::optional<double> number_in(std::string_view text) {
  if (const auto value = decimal_number(text)) return value;
  if (is_error_value(text)) return std::nan("");
  std::string plain = lower_case(text);
  for (const char* minus : {"−", "–"}) boost::replace_all(plain, minus, "-");
  if (plain == "true" || plain == "np.true_") return 1;
  if (plain == "false" || plain == "np.false_") return 0;
  if (plain == "na" || plain == "n/a" || plain == "null" || plain == "none") return std::nan("");
  const auto usual = usual_number(plain);
  if (usual || plain.size() > 64 || plain.ends_with(',') || std::ranges::none_of(plain, is_digit))
    return usual;
  static const std::vector<std::pair<std::regex, const char*>> rules(spellings.begin(),
                                                                     spellings.end());
  for (const auto& [rare, usual_form] : rules) plain = std::regex_replace(plain, rare, usual_form);
  return usual_number(plain);
}

/// The quote that closes the one at the start of `text`; a doubled quote does not.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"', 1);
  while (at != npos && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

/// Takes one cell from the front of `rest`, and leaves the separator or the line's end there.
Cell take_cell(std::string_view& rest, char separator, Location place) {
  const std::array stops{separator, '\n'};
  const std::string_view ends(stops.data(), stops.size());
  rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(' ')));
  const std::size_t closing = rest.starts_with('"') ? closing_quote(rest) : npos;
  if (closing != npos) {
    const std::size_t end = std::min(rest.size(), rest.find_first_of(ends, closing));
    const std::string_view inside = trimmed(rest.substr(1, closing - 1));
    // A header may break a line within quotes. Whole rows within quotes are a stray quote's doing.
    if (trimmed(rest.substr(closing + 1, end - closing - 1)).empty() &&
        std::ranges::count(inside, '\n') <= 1) {
      rest.remove_prefix(end);
      return {place, inside, true};
    }
  }
  const std::string_view text = rest.substr(0, rest.find_first_of(ends));
  rest.remove_prefix(text.size());
  return {place, text};
}

/// Takes one row from the front of `rest`, and counts the lines that it covers.
Row take_row(std::string_view& rest, char separator, Index& line) {
  Row row{line, rest};
  for (bool more = true; more;) {
    const Cell cell = take_cell(rest, separator, {line, std::ssize(row.cells) + 1});
    if (separator != ' ' || !cell.text.empty() || cell.quoted) row.cells.push_back(cell);
    more = rest.starts_with(separator);
    if (more) rest.remove_prefix(1);
  }
  row.text.remove_suffix(rest.size());
  if (!rest.empty()) rest.remove_prefix(1);
  line += 1 + std::ranges::count(row.text, '\n');
  while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
  return row;
}

/// Where a comment begins in a line: at its start, or at " # " after the data.
std::size_t comment_in(std::string_view line, char separator) {
  const std::string_view content = trimmed(line);
  const bool names_an_index = separator != ' ' && content.starts_with(std::string{'#', separator});
  const std::string_view first = trimmed(content.substr(0, content.find(separator)));
  const bool is_rule =
      first.ends_with('#') && (separator == ' ' || std::ranges::none_of(content, is_digit));
  if ((is_error_value(first) && !is_rule) || names_an_index) return npos;
  for (const char* mark : {"#", "%", "//", "!"}) {
    if (content.starts_with(mark)) return line.find(mark);
  }
  return line.find('"') == npos ? line.find(" # ") : npos;
}

}  // namespace

Cell::Cell(Location at, std::string_view written, bool in_quotes)
    : place(at), text(trimmed(written)), number(number_in(text)), quoted(in_quotes) {}

bool Cell::is_word() const {
  const std::size_t first = text.find_first_not_of("+-.,([{$*'\"");
  return !number && first != npos && !is_digit(text[first]) && !text.starts_with("−");
}

bool Cell::is_label() const {
  // A letter outside ASCII is hard to tell from a sign such as £ or ±, which is short or has
  // digits.
  const bool is_foreign = is_word() && !any_of(text, is_digit) && text.size() > 2;
  return !is_finite() &&
         (text.empty() || is_foreign || any_of(text, boost::is_alpha(std::locale::classic())));
}

bool names_a_total(std::string_view name) {
  constexpr std::array names{"sum", "all", "mean", "average", "summe", "gesamt", "somme"};
  return name.ends_with("total") || name.starts_with("total") || is_among(name, names);
}

std::string Cell::name() const {
  return lower_case(trimmed(text.substr(0, text.find_first_of("(["))));
}

Block split(std::string_view text, char separator, Index line, std::size_t most_rows) {
  Block block{separator, line};
  while (!text.empty() && block.rows.size() < most_rows) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    const std::size_t comment = comment_in(whole, separator);
    std::string_view data = whole.substr(0, comment);
    const bool is_row = !trimmed(data).empty() ||
                        (comment == npos && data.find(separator) != npos && separator == '\t');
    if (is_row)
      block.rows.push_back(take_row(comment == npos ? text : data, separator, block.next_line));
    else if (const Index at = block.next_line++; comment != npos)
      block.comments.push_back({at, whole});
    if (!is_row || comment != npos) text.remove_prefix(std::min(text.size(), whole.size() + 1));
  }
  return block;
}

char separator_of(std::string_view text) {
  return std::ranges::max({'\t', ';', ',', ' '}, {}, [&](char mark) {
    const auto fits = [&](const Cell& c) {
      return c.number || c.text.empty() || (mark != ' ' && c.is_word());
    };
    std::pair<Index, Index> score;  // the numbers in rows with nothing else but labels, and in all
    for (const Row& row : split(text, mark, 1, 100).rows) {
      const Index numbers = std::ranges::count_if(row.cells, &Cell::is_number);
      if (numbers > 0 && all_of(Cells(row.cells).subspan(1), fits)) score.first += numbers;
      score.second += numbers;
    }
    return score;
  });
}

std::string excerpt(std::string_view text) {
  text = trimmed(text);
  std::size_t end = std::min({text.size(), text.find('\n'), std::size_t{40}});
  while (end < text.size() && continues_character(text[end])) ++end;
  return fmt::format("'{}{}'", text.substr(0, end), end < text.size() ? "..." : "");
}

}  // namespace dlpp::tables
