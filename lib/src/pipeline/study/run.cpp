#include <dlpp/study/run.hpp>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "base/files.hpp"
#include "base/require.hpp"

namespace dlpp {
namespace {

void require_plain_name(std::string_view kind, std::string_view name,
                        std::string_view marks = "_") {
  const auto plain = [&](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           marks.find(c) != std::string_view::npos;
  };
  require(!name.empty() && std::ranges::all_of(name, plain),
          "the {} '{}' must be named with letters, digits and '{}'", kind, name, marks);
}

}  // namespace

std::string_view to_string(Preset preset) {
  return std::array{"quick", "paper", "high"}.at(static_cast<std::size_t>(preset));
}

// The output function of SplitMix64, so that the seeds of different runs have nothing in common.
std::uint64_t Run::fresh_seed() {
  std::uint64_t z = seed_ + ++seeds_drawn_ * 0x9E3779B97F4A7C15;
  z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27U)) * 0x94D049BB133111EB;
  return z ^ (z >> 31U);
}

void Run::record(std::string name, Findings::Parameter value) {
  for (const auto& [known, recorded] : findings_.parameters) {
    if (known != name) continue;
    require(recorded == value, "the parameter '{}' is given two different values", name);
    return;
  }
  findings_.parameters.emplace_back(std::move(name), std::move(value));
}

const double* Run::override_of(const Setting& setting) {
  if (std::ranges::count(settings_, setting.name, &Setting::name) == 0) {
    settings_.push_back(setting);
    if (watcher_) watcher_(setting);
  }
  const auto found = overrides_.find(setting.name);
  return found == overrides_.end() ? nullptr : &found->second;
}

Run::Overrides Run::used_overrides() const {
  Overrides used = overrides_;
  std::erase_if(used, [&](const auto& entry) {
    return std::ranges::count(settings_, entry.first, &Setting::name) == 0;
  });
  return used;
}

Index Run::size(std::string name, Index quick, Index paper, Index high) {
  const auto real = [](Index whole) { return static_cast<double>(whole); };
  Index value = std::array{quick, paper, high}.at(static_cast<std::size_t>(preset_));
  if (const double* const given = override_of({name, {real(quick), real(paper), real(high)}})) {
    const Index least = std::min({Index{1}, quick, paper, high});
    require(*given >= real(least) && *given <= 1e15 && *given == std::floor(*given),
            "the size '{}' must be a whole number from {} to 1e15, not {}", name, least, *given);
    value = static_cast<Index>(*given);
  }
  record(std::move(name), value);
  return value;
}

double Run::parameter(std::string name, double value) {
  if (const double* const given = override_of({name, {value, value, value}})) value = *given;
  record(std::move(name), value);
  return value;
}

Medium Run::parameter(std::string name, Medium medium) {
  record(std::move(name), describe(medium));
  return medium;
}

std::vector<Point> Run::parameter(std::string name, std::vector<Point> points) {
  std::string text;
  for (const Point point : points) text += (text.empty() ? "" : ", ") + to_string(point);
  record(std::move(name), text);
  return points;
}

void Run::number(const std::string& name, double value) {
  require_plain_name("number", name);
  require(std::isfinite(value), "the number '{}' is {}", name, value);
  require(findings_.numbers.emplace(name, value).second, "the number '{}' is given twice", name);
}

void Run::number(const std::string& name, const Estimate& estimate) {
  number(name, estimate.value);
  number(name + "_stderr", estimate.standard_error);
}

CsvTable& Run::table(const std::string& name, const std::vector<std::string>& columns) {
  return table(name, CsvTable(columns));
}

CsvTable& Run::table(const std::string& name, CsvTable table) {
  require_plain_name("table", name);
  const auto [entry, is_new] = findings_.tables.emplace(name, std::move(table));
  require(is_new, "the table '{}' is given twice", name);
  return entry->second;
}

Claim& Run::claim(const std::string& id, std::string where, std::string statement) {
  require_plain_name("claim", id, "-_.");
  require(std::ranges::count(findings_.claims, id, &Claim::id) == 0,
          "the claim '{}' is stated twice", id);
  return findings_.claims.emplace_back(id, std::move(where), std::move(statement));
}

Claim& Run::claim(const std::string& id) {
  const auto known = std::ranges::find(findings_.claims, id, &Claim::id);
  return known != findings_.claims.end() ? *known : claim(id, "", "");
}

std::filesystem::path Run::store(const std::string& name) const {
  require_plain_name("store", name, "-_.");
  std::string run = fmt::format("{}-{}", to_string(preset_), seed_);
  std::string overrides;
  for (const auto& [setting, value] : overrides_)
    overrides += fmt::format("{}={} ", setting, value);
  if (!overrides.empty()) run += fmt::format("-{:08x}", checksum(overrides));
  return folder_ / "stores" / run / name;
}

}  // namespace dlpp
