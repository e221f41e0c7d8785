#include "shell/flags.hpp"

#include <pwd.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <sstream>
#include <thread>

#include <dlpp/base/cluster.hpp>
#include <dlpp/base/execution.hpp>

#include "base/files.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"

namespace dlpp {
namespace po = boost::program_options;
namespace {

constexpr unsigned help_width = 100;

/// Digits, or a formula such as 1e3 or 2^10 while a double is exact. 1.000 may mean a thousand.
template <class Number>
std::optional<Number> parse_whole(const Flags& flags, const std::string& typed) {
  const std::string text = boost::trim_copy(typed);
  Number whole{};
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (failure == std::errc{} && end == text.data() + text.size()) return whole;
  const Reading<double> number = read_number(text);
  flags.warn(number.warnings);
  const double value = number.value.value_or(-1);
  const bool like_thousands = text.ends_with(".000");
  if (!(value >= 0 && value < 0x1p53) || value != std::floor(value) || like_thousands)
    return std::nullopt;
  return static_cast<Number>(value);
}

/// A shell leaves the ~ of --store=~/runs as it is. A path that exists as written keeps its
/// meaning.
std::string with_home(const std::string& path) {
  std::error_code ignored;
  if (!path.starts_with('~') || std::filesystem::exists(path, ignored)) return path;
  const std::size_t slash = std::min(path.find('/'), path.size());
  const char* home = std::getenv("HOME");
  if (slash > 1) {
    const passwd* const user = getpwnam(path.substr(1, slash - 1).c_str());
    home = user == nullptr ? nullptr : user->pw_dir;
  }
  return home == nullptr ? path : home + path.substr(slash);
}

void expand_home(const std::string& placeholder, std::string& value) {
  if (placeholder == "FILE" || placeholder == "DIR") value = with_home(value);
  if (placeholder != "NAME=VALUE") return;
  const std::size_t start = value.find('=') + 1;
  value = value.substr(0, start) + with_home(value.substr(start));
}

}  // namespace

Flags::Flags(WarningHandler handler)
    : handler_(std::move(handler)), own_(help_width), common_(help_width) {
  common_.add_options()                                                                //
      ("threads", po::value<std::string>()->value_name("K"), "use at most K threads")  //
      ("simd", po::value<std::string>()->value_name("NAME"),
       "choose the vector instructions: auto, portable, or a name that 'dlpp info' lists")  //
      ("quiet", "show no progress bar and no remarks")                                      //
      ("help,h", "show this text");
}

Flags& Flags::add(const char* name, const char* placeholder, const char* help,
                  const char* fallback) {
  auto* const value = po::value<std::string>()->value_name(placeholder);
  if (fallback != nullptr) value->default_value(fallback);
  own_.add_options()(name, value, help);
  return *this;
}

Flags& Flags::add_repeatable(const char* name, const char* placeholder, const char* help) {
  own_.add_options()(name, po::value<std::vector<std::string>>()->value_name(placeholder), help);
  return *this;
}

Flags& Flags::add_switch(const char* name, const char* help) {
  own_.add_options()(name, help);
  return *this;
}

void Flags::parse(const std::vector<std::string>& words) {
  own_.add(common_);
  try {
    auto parsed =
        po::command_line_parser(words)
            .options(own_)
            .style((po::command_line_style::unix_style ^ po::command_line_style::allow_guessing) |
                   po::command_line_style::long_case_insensitive)
            .run();
    for (auto& option : parsed.options) {
      if (option.position_key >= 0) {
        refuse("unexpected word '{}'; put quotes around a value that has spaces",
               option.value.at(0));
      }
      const bool swallowed_flag = option.original_tokens.size() == 2 &&
                                  option.value.at(0).starts_with("--") &&
                                  own_.find_nothrow(option.value[0].substr(2), false) != nullptr;
      require(!swallowed_flag, "--{} needs a value", option.string_key);
      for (std::string& value : option.value)
        expand_home(own_.find(option.string_key, false).format_parameter(), value);
    }
    po::store(parsed, values_);
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    for (const auto& option : own_.options()) names.push_back("--" + option->long_name());
    const std::string typed = error.get_option_name();
    const std::size_t first = std::min(typed.size(), typed.find_first_not_of('-'));
    refuse("{}{}; see --help", error.what(),
           suggestion("--" + typed.substr(first, typed.find('=') - first), names));
  } catch (const po::error& error) {
    refuse("{}; see --help", error.what());
  }
  if (has("threads")) {
    const auto wanted = static_cast<int>(std::min<Index>(count("threads"), INT_MAX));
    blaming("threads", [&] { set_threads(wanted); });
  }
  if (has("simd")) blaming("simd", [&] { set_simd(text("simd")); });
}

bool Flags::has(const std::string& name) const {
  return values_.contains(name) && !values_[name].defaulted();
}

std::string Flags::text(const std::string& name) const {
  require(values_.contains(name), "--{} is required; see --help", name);
  const auto& value = values_[name].as<std::string>();
  require(!value.empty(), "--{} needs a value", name);
  return value;
}

std::vector<std::string> Flags::texts(const std::string& name) const {
  return has(name) ? values_[name].as<std::vector<std::string>>() : std::vector<std::string>{};
}

Index Flags::count(const std::string& name) const {
  const auto value = parse_whole<Index>(*this, text(name));
  if (value && *value >= 1) return *value;
  refuse("--{} must be a positive whole number below 2^63, such as 1000 or 1e3, not '{}'", name,
         text(name));
}

double Flags::positive(const std::string& name) const {
  const double value = blaming(name, [&, typed = text(name)] { return parse_number(typed); });
  require(value > 0, "--{} must be positive, not {}", name, value);
  return value;
}

std::uint64_t Flags::seed() const {
  if (const auto value = parse_whole<std::uint64_t>(*this, text("seed"))) return *value;
  refuse("--seed must be a whole number from 0 to 2^64 - 1, not '{}'", text("seed"));
}

std::size_t Flags::choice(const std::string& name,
                          const std::vector<std::string_view>& choices) const {
  return parse_choice("--" + name, text(name), choices);
}

std::string Flags::help() const { return (std::ostringstream{} << own_).str(); }

void Flags::warn(const std::vector<Warning>& warnings) const {
  for (const Warning& warning : warnings) handler_(warning);
}

double Flags::parse_number(const std::string& typed) const {
  const Reading<double> number = read_number(typed);
  warn(number.warnings);
  return number.value_or_throw();
}

Point Flags::parse_point(const std::string& typed) const {
  const std::string plain = boost::trim_copy(typed);
  const bool is_enclosed =
      plain.size() > 1 &&
      std::string_view("() [] {}").find(std::string{plain.front(), plain.back()}) !=
          std::string::npos;
  for (const std::string& pair : {plain, is_enclosed ? plain.substr(1, plain.size() - 2) : ""}) {
    for (std::size_t comma = 0; (comma = pair.find(',', comma + 1)) != std::string::npos;) {
      const std::string x = pair.substr(0, comma);
      if (x.find_first_of("[{") != std::string::npos ||
          std::ranges::count(x, '(') != std::ranges::count(x, ')'))
        continue;
      if (pair.find(',', comma + 1) < pair.find('(', comma)) break;
      return {parse_number(x), parse_number(pair.substr(comma + 1))};
    }
  }
  refuse("expected X,Y, such as 1,0.5, not '{}'", typed);
}

int run_main(std::string_view program, const std::vector<std::string>& words,
             const std::function<void()>& body) {
  std::signal(SIGXFSZ, SIG_IGN);  // a file too large is then an error, like a full disk
  const auto fail = [&](std::string_view message, int status) {
    // When every rank has the same complaint, rank 0 ends the job before the others repeat it.
    if (Cluster::rank() > 0) std::this_thread::sleep_for(std::chrono::seconds(2));
    const std::string rank = Cluster::rank() > 0 ? fmt::format(" (rank {})", Cluster::rank()) : "";
    std::fputs(fmt::format("{}{}: {}\n", program, rank, message).c_str(), stderr);
    Cluster::abort(status);
    return status;
  };
  std::optional<Cluster> cluster;
  try {
    const auto only_asks = [&](const std::string& word) {
      const std::string plain = lower_case(word);
      return plain == "--help" || plain == "-h" ||
             (&word == words.data() && (plain == "help" || plain == "--version"));
    };
    if (std::ranges::none_of(words, only_asks)) cluster.emplace();
    body();
    return 0;
  } catch (const InputError& error) {
    return fail(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return fail("out of memory", 1);
  } catch (const std::exception& error) {
    return fail(error.what(), 1);
  }
}

void print_once(std::string_view text) {
  if (Cluster::rank() != 0) return;
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    fail_on("write", "standard output");
  }
}

}  // namespace dlpp
