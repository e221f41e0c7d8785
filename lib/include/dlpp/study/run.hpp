// What an experiment is given: its seed and size, and a place for tables, numbers and claims.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <dlpp/io/csv.hpp>
#include <dlpp/model/medium.hpp>
#include <dlpp/model/warning.hpp>
#include <dlpp/study/claim.hpp>

namespace dlpp {

/// How large a run is: a quick trial, the sizes of the paper, or larger sizes.
enum class Preset : std::uint8_t { quick, paper, high };

std::string_view to_string(Preset preset);

/// Everything that a run has recorded. It is written to disk only after the experiment returns.
struct Findings {
  using Parameter = std::variant<Index, double, std::string>;
  std::vector<std::pair<std::string, Parameter>> parameters;
  std::map<std::string, double> numbers;
  std::map<std::string, CsvTable> tables;
  std::deque<Claim> claims;
};

/// One run of an experiment. The name of each table and number must be unique, and consist of
/// letters, digits and underscores. Any other name throws InputError.
class Run {
 public:
  /// A size or a numeric parameter that the experiment has asked for. The user can override it.
  struct Setting {
    std::string name;
    std::array<double, 3> defaults{};  ///< at the presets quick, paper and high
  };

  /// The user's values for some settings, by name, as `--set NAME=VALUE` gives them.
  using Overrides = std::map<std::string, double>;

  Run(std::uint64_t seed, Preset preset, std::filesystem::path folder, Overrides overrides = {})
      : seed_(seed),
        preset_(preset),
        folder_(std::move(folder)),
        overrides_(std::move(overrides)) {}

  std::uint64_t seed() const { return seed_; }
  Preset preset() const { return preset_; }

  /// Returns a new seed at each call, derived from seed(), for ensembles that must be independent.
  std::uint64_t fresh_seed();

  /// Returns the size for this run's preset, or the user's override of the setting `name`. It also
  /// records the size as a parameter.
  Index size(std::string name, Index quick, Index paper, Index high);

  /// These record a parameter in run.json, and return it. The user can override a number, so
  /// compute with the value that is returned.
  double parameter(std::string name, double value);
  Medium parameter(std::string name, Medium medium);
  std::vector<Point> parameter(std::string name, std::vector<Point> points);

  /// The settings that the experiment has asked for so far, and the overrides that apply to them.
  const std::vector<Setting>& settings() const { return settings_; }
  Overrides used_overrides() const;

  /// Calls `watcher` with each further setting, when the experiment first asks for it.
  void watch_settings(std::function<void(const Setting&)> watcher) {
    watcher_ = std::move(watcher);
  }

  /// Records a finite number for run.json and results.tex. An estimate also records `name_stderr`.
  void number(const std::string& name, double value);
  void number(const std::string& name, const Estimate& estimate);

  /// Adds the table that becomes `name`.csv. The returned reference stays valid for the whole run.
  CsvTable& table(const std::string& name, const std::vector<std::string>& columns);
  CsvTable& table(const std::string& name, CsvTable table);

  /// Adds a line to the printout, which `make NAME` shows even when the experiment need not rerun.
  void print(const std::string& line) { printout_ += line + '\n'; }
  const std::string& printout() const { return printout_; }

  /// States a claim, and returns it so that you can add checks. `where` is its place in the paper,
  /// if it has one. Throws InputError if this run already has a claim with the `id`.
  Claim& claim(const std::string& id, std::string where, std::string statement);

  /// Returns a claim that this or another experiment states, so that you can add checks to it.
  Claim& claim(const std::string& id);

  /// Returns a folder for EnsembleOptions::store, which remains after the run. Runs that differ in
  /// their seed, preset or overrides get different folders.
  std::filesystem::path store(const std::string& name) const;

  /// Records warnings for run.json and the report. The library's own are recorded automatically. If
  /// a warning says that a search was cut short, no claim that this experiment checks is confirmed.
  void warn(const std::vector<Warning>& warnings) { add_new(warnings_, warnings); }
  const std::vector<Warning>& warnings() const { return warnings_; }

  const Findings& findings() const { return findings_; }

 private:
  void record(std::string name, Findings::Parameter value);

  /// Notes a setting, and returns its override, or null if it has none.
  const double* override_of(const Setting& setting);

  std::uint64_t seed_;
  Preset preset_;
  std::filesystem::path folder_;
  Overrides overrides_;
  std::vector<Setting> settings_;
  std::function<void(const Setting&)> watcher_;
  std::uint64_t seeds_drawn_ = 0;
  Findings findings_;
  std::string printout_;
  std::vector<Warning> warnings_;
};

/// An experiment is a file that defines `summary` and experiment(). The library supplies main().
extern const std::string_view summary;
void experiment(Run& run);

}  // namespace dlpp
