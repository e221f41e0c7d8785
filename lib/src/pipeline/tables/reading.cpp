#include <boost/interprocess/streams/bufferstream.hpp>

#include "base/files.hpp"
#include "tables/npy.hpp"
#include "tables/table.hpp"

namespace dlpp {
namespace tables {
namespace {

Body read_rows(Input& input, const ReadOptions& options) {
  // The first block decides the layout, so it must have some rows, however long they are.
  std::string text;
  while (split(text, '\t', 1, 4).rows.size() < 4 && !input.peek_text("\n").empty())
    text += input.take_text();
  Block block = split(text, separator_of(text));
  Layout layout{options};
  read_declarations(block, layout);
  find_layout(block, layout);
  Body body(std::move(layout), block.separator);
  bool ended = false;
  while (!text.empty()) {
    for (Row& row : block.rows) body.add(row);
    ended = text.ends_with('\n');
    text = input.take_text();
    block = split(text, block.separator, block.next_line);
  }
  body.finish(ended);
  return body;
}

Table read_text(Input& input, const ReadOptions& options, std::string_view name) {
  refuse_unread_formats(input.peek(64));
  const std::string_view start = input.peek_text("\n]");
  refuse_unread_formats(start);
  Body body = opens_list(start) ? read_list(input, options) : read_rows(input, options);
  Table table{body.array(), body.layout.remarks};
  for (const std::string& doubt : body.layout.warnings)
    table.warnings.push_back(
        {Warning::Kind::ambiguous_table, {}, std::string(name) + ": " + doubt});
  return table;
}

/// The result of a public function. Its warnings follow its remarks, and go to every WarningLog.
ArrayFile published(Table table) {
  for (const Warning& warning : logged(table.warnings)) table.remarks.push_back(warning.message);
  return {std::move(table.values), std::move(table.remarks)};
}

}  // namespace

Table read_stream(std::istream& stream, const ReadOptions& options, std::string_view name) {
  Input input(stream);
  Table table = input.peek(npy::magic.size()) == npy::magic ? Table{npy::parse(input.peek(npos))}
                                                            : read_text(input, options, name);
  if (options.transpose) table.values = Array(xt::transpose(table.values));
  return table;
}

Table read_path(const std::filesystem::path& path, const ReadOptions& options) {
  std::ifstream file = open_to_read(path);
  const std::string name = "'" + path.string() + "'";
  return naming(name, [&] { return read_stream(file, options, name); });
}

}  // namespace tables

ArrayFile parse_stream(std::istream& stream, const ReadOptions& options) {
  return tables::published(tables::read_stream(stream, options));
}

ArrayFile parse_array(std::string_view bytes, const ReadOptions& options) {
  boost::interprocess::ibufferstream stream(bytes.data(), bytes.size());
  return parse_stream(stream, options);
}

ArrayFile read_array(const std::filesystem::path& path, const ReadOptions& options) {
  return tables::published(tables::read_path(path, options));
}

ArrayFile read_list_or_table(const std::filesystem::path& path, const ReadOptions& options) {
  return read_array(path, options);
}

ArrayFile parse_list_or_table(std::istream& stream, const ReadOptions& options) {
  return parse_stream(stream, options);
}

}  // namespace dlpp
