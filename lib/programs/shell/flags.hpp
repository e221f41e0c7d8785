// What the command and the experiments share: strict flags, and one way to end with an error.
#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/variables_map.hpp>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/require.hpp"
#include "io/written.hpp"

namespace dlpp {

/// A command line. Values are read here and not by Boost, which would wrap -1 into an unsigned one.
class Flags {
 public:
  using WarningHandler = std::function<void(const Warning&)>;

  /// Every program has --help, --threads, --simd and --quiet. The handler gets the warnings about
  /// a value when that value is read, so a warning is repeated if its value is read again.
  explicit Flags(WarningHandler handler = [](const Warning&) {});

  /// A flag with a value, such as add("n", "N", "sites per unit length", "1000"). The placeholders
  /// FILE, DIR and NAME=VALUE stand for paths, in which a leading ~ is a home folder.
  Flags& add(const char* name, const char* placeholder, const char* help,
             const char* fallback = nullptr);
  Flags& add_repeatable(const char* name, const char* placeholder, const char* help);
  Flags& add_switch(const char* name, const char* help);

  /// Refuses unknown, abbreviated and repeated flags and stray words. Applies --threads and --simd.
  void parse(const std::vector<std::string>& words);

  /// Whether the user gave the flag.
  bool has(const std::string& name) const;

  /// Whether the flag has a value, given or by default.
  bool offers(const std::string& name) const { return values_.contains(name); }

  /// Throws InputError if the flag has neither a value nor a default.
  std::string text(const std::string& name) const;
  std::vector<std::string> texts(const std::string& name) const;
  Index count(const std::string& name) const;  ///< at least 1
  double positive(const std::string& name) const;
  std::uint64_t seed() const;
  /// The place of the value among `choices`, in any letter case.
  std::size_t choice(const std::string& name, const std::vector<std::string_view>& choices) const;

  /// Part or all of a value, as a finite number, or as "X,Y" in brackets or not.
  double parse_number(const std::string& typed) const;
  Point parse_point(const std::string& typed) const;

  /// Passes warnings about a value, or about the file that it names, to the handler.
  void warn(const std::vector<Warning>& warnings) const;

  std::string help() const;

 private:
  WarningHandler handler_;
  boost::program_options::options_description own_;
  boost::program_options::options_description common_;
  boost::program_options::variables_map values_;
};

/// Calls `read`, and puts the flag's name before any complaint about the input.
template <class Read>
auto blaming(std::string_view flag, const Read& read) {
  return naming("--" + std::string(flag), read);
}

/// Runs the body of main() in a Cluster, unless the words after the program's name only ask
/// for help or the version. It returns the exit status: 0, 2 for bad input, or else 1.
int run_main(std::string_view program, const std::vector<std::string>& words,
             const std::function<void()>& body);

/// Prints to standard output, on rank 0 alone. Throws Error if that fails.
void print_once(std::string_view text);

}  // namespace dlpp
