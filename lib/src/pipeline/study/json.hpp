#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/require.hpp"

namespace dlpp {

using Json = nlohmann::ordered_json;

/// The version of run.json, claims.json and the JSON files in data/reference.
constexpr int json_format = 1;

inline Json read_json(const std::filesystem::path& path) {
  Json json = Json::parse(read_file(path), nullptr, false);
  require(json.contains("format"), "'{}' is not a JSON file of dlpp's", path.string());
  require(json["format"] == json_format,
          "'{}' has format {}, and this version reads only format {}", path.string(),
          json["format"].dump(), json_format);
  return json;
}

inline void write_json(const std::filesystem::path& path, const Json& json) {
  write_file(path, json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

/// A check that stands for missing evidence.
inline Json absence(const std::string& why, const char* outcome) {
  return {{"what", why},         {"measured", nullptr},  {"relation", "="},
          {"expected", nullptr}, {"tolerance", nullptr}, {"reason", "no evidence"},
          {"outcome", outcome}};
}

}  // namespace dlpp
