// The flags that name files to be read: tables, and the arrays and numbers of --let.
#include <boost/algorithm/string/trim.hpp>
#include <iostream>

#include <dlpp/base/cluster.hpp>

#include "command/command.hpp"
#include "tables/table.hpp"

namespace dlpp::command {
namespace {

Array read_table(const Flags& flags, const std::string& flag, const std::string& path) {
  const auto answer = [&](const char* name) {
    return flags.has(name) ? std::optional(flags.choice(name, {"yes", "no"}) == 0) : std::nullopt;
  };
  const ReadOptions options{flags.has("transpose"), answer("header"), answer("index")};
  tables::Table file = blaming(flag, [&] {
    if (path != "-") return tables::read_path(path, options);
    require(Cluster::ranks() == 1, "standard input reaches only one MPI rank; name a file");
    return tables::read_stream(std::cin, options);
  });
  flags.warn(file.warnings);
  const auto [least, greatest] = std::ranges::minmax(file.values.storage());
  file.remarks.push_back(fmt::format("read {} x {} values, from {} to {}", extent(file.values, 0),
                                     extent(file.values, 1), least, greatest));
  const std::string name = path == "-" ? "standard input" : "'" + path + "'";
  for (const auto& note : file.remarks) remark(flags, fmt::format("{}: {}", name, note));
  return std::move(file.values);
}

struct Let {
  std::string name;
  std::string file;
};

std::vector<Let> lets_of(const Flags& flags) {
  std::vector<Let> lets;
  for (const std::string& text : flags.texts("let")) {
    const std::size_t equals = text.find('=');
    require(equals != std::string::npos && equals + 1 < text.size(),
            "--let: expected NAME=FILE or NAME=NUMBER, such as a=rates.npy or r=0.5, not '{}'",
            text);
    lets.push_back(
        {boost::trim_copy(text.substr(0, equals)), boost::trim_left_copy(text.substr(equals + 1))});
  }
  return lets;
}

/// The array in the file that a --let names or, if there is no such file, the number that it gives.
NamedArray value_of(const Flags& flags, const Let& let) {
  std::error_code fault;
  const auto type = std::filesystem::symlink_status(let.file, fault).type();
  if (let.file == "-" || type != std::filesystem::file_type::not_found) {
    Array entries = read_table(flags, "let", let.file);
    return blaming("let", [&] { return NamedArray(let.name, std::move(entries)); });
  }
  return blaming("let", [&] {
    const Reading<double> number = read_number(let.file);
    flags.warn(number.warnings);
    if (!number.value)
      refuse("cannot read '{}': {}; nor is it a finite number, such as 0.25 or 1/4", let.file,
             fault.message());
    return NamedArray(let.name, *number.value);
  });
}

}  // namespace

Flags& add_table_flags(Flags& flags) {
  return flags
      .add_switch(
          "transpose",
          "read the rows of a table as y and its columns as x, instead of the other way round")
      .add("header", "yes|no", "say whether the first row of numbers in a table is a header")
      .add("index", "yes|no", "say whether the first column of a table only numbers its rows");
}

Array table_of(const Flags& flags, const std::string& flag) {
  return read_table(flags, flag, flags.text(flag));
}

NamedArrays arrays_of(const Flags& flags) {
  NamedArrays arrays;
  for (const Let& let : lets_of(flags)) {
    const NamedArray array = value_of(flags, let);
    blaming("let", [&] {
      require(std::ranges::count(arrays, array.name(), &NamedArray::name) == 0,
              "the name '{}' is taken by an earlier --let; formulas ignore the letter case",
              let.name);
      arrays.push_back(array);
    });
  }
  return arrays;
}

std::optional<std::string> flag_that_reads(const Flags& flags, const std::filesystem::path& file) {
  std::error_code ignored;
  for (const char* flag : {"weights", "mean-file"}) {
    if (flags.has(flag) && std::filesystem::equivalent(flags.text(flag), file, ignored))
      return flag;
  }
  for (const Let& let : lets_of(flags)) {
    if (std::filesystem::equivalent(let.file, file, ignored)) return "let";
  }
  return std::nullopt;
}

}  // namespace dlpp::command
