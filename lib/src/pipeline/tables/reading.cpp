#include <dlpp/tables/reading.hpp>

#include <boost/interprocess/streams/bufferstream.hpp>
#include <utility>

#include "base/files.hpp"
#include "base/require.hpp"
#include "tables/formats.hpp"
#include "tables/npy.hpp"
#include "tables/points.hpp"
#include "tables/table.hpp"

namespace dlpp {
namespace tables {
namespace {

Body read_rows(std::string text, Input& input, const ReadOptions& options) {
  // The first block decides the layout, so it must have some rows, however long they are.
  for (std::string more;
       split(text, '\t', 1, 4).rows.size() < 4 && !(more = input.take_text()).empty();)
    text += more;
  Block block = split(text, separator_of(text));
  Layout layout{options};
  Declarations declared;
  declared.read(block, layout);
  block.rows.erase(block.rows.begin(), block.rows.begin() + find_layout(block, layout));
  Body body(std::move(layout), block.separator);
  bool ended = false;
  while (!text.empty()) {
    for (Row& row : block.rows) body.add(row);
    ended = text.ends_with('\n');
    text = input.take_text();
    block = split(text, block.separator, block.next_line);
    declared.read(block, body.layout);
  }
  body.finish(ended);
  return body;
}

Table read_text(Input& input, const ReadOptions& options, bool lists) {
  refuse_unread_formats(input.peek(64));
  std::string text = input.take_text("]");
  refuse_unread_formats(text);
  Body body = opens_list(text) ? read_list(std::move(text), input, options)
                               : read_rows(text + (text.ends_with(']') ? input.take_text() : ""),
                                           input, options);
  const bool is_guessed = !options.header && !body.layout.has_index && body.columns() == 1;
  require(!lists || !is_guessed || body.layout.names != std::vector<std::string>{"0"},
          "the 0 in the first line could be the first entry, or the header that pandas writes; say "
          "--header no or --header yes, or begin the file with a word");
  const auto columns = find_columns(body.layout.names);
  if (!columns) warn_of_ambiguities(body);
  return {columns ? grid_from_columns(body, *columns) : body.matrix(), body.layout.remarks,
          body.layout.warnings};
}

/// The result of a public function. Its warnings follow its remarks, and go to every WarningLog.
ArrayFile published(Table table) {
  logged(table.warnings());
  table.remarks.insert(table.remarks.end(), table.ambiguities.begin(), table.ambiguities.end());
  return {std::move(table.values), std::move(table.remarks)};
}

}  // namespace

std::vector<Warning> Table::warnings() const {
  std::vector<Warning> found;
  found.reserve(ambiguities.size());
  for (const std::string& ambiguity : ambiguities)
    found.push_back({Warning::Kind::ambiguous_table, {}, fmt::format("{}: {}", name, ambiguity)});
  return found;
}

Table read_stream(std::istream& stream, const ReadOptions& options, bool lists) {
  Input input(stream);
  Table table = npy::recognises(input.peek(64)) ? Table{npy::parse(input.peek(npos), lists)}
                                                : read_text(input, options, lists);
  if (options.transpose) table.values = Array(xt::transpose(table.values));
  return table;
}

Table read_path(const std::filesystem::path& path, const ReadOptions& options, bool lists) {
  std::ifstream file = open_to_read(path);
  const std::string name = "'" + path.string() + "'";
  Table table = naming(name, [&] { return read_stream(file, options, lists); });
  table.name = name;
  return table;
}

}  // namespace tables

ArrayFile parse_stream(std::istream& stream, const ReadOptions& options) {
  return tables::published(tables::read_stream(stream, options, false));
}

ArrayFile parse_array(std::string_view bytes, const ReadOptions& options) {
  boost::interprocess::ibufferstream stream(bytes.data(), bytes.size());
  return parse_stream(stream, options);
}

ArrayFile read_array(const std::filesystem::path& path, const ReadOptions& options) {
  return tables::published(tables::read_path(path, options, false));
}

ArrayFile read_list_or_table(const std::filesystem::path& path, const ReadOptions& options) {
  return tables::published(tables::read_path(path, options, true));
}

ArrayFile parse_list_or_table(std::istream& stream, const ReadOptions& options) {
  return tables::published(tables::read_stream(stream, options, true));
}

}  // namespace dlpp
