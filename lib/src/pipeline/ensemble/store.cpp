#include "ensemble/store.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/require.hpp"

namespace dlpp {
namespace fs = std::filesystem;
namespace {

static_assert(std::endian::native == std::endian::little,
              "stores and .npy files are little-endian");

using Json = nlohmann::ordered_json;

constexpr int format = 1;
constexpr std::string_view new_header =
    "To get it back, run the same with another store, and copy that one's here";

Json header_of(const StoreIdentity& identity) {
  return {{"format", format},
          {"medium", identity.model},
          {"n", identity.n},
          {"seed", identity.seed},
          {"columns", identity.columns}};
}

/// Whether two media differ only in the checksum of a callable's values.
bool differ_in_values(const Json& one, const Json& other) {
  const auto without_checksum = [](const Json& medium) {
    std::string text = medium.dump();
    const std::size_t at = text.rfind(before_checksum);
    return at == std::string::npos ? text : text.erase(at + before_checksum.size(), 8);
  };
  return without_checksum(one) == without_checksum(other);
}

/// The header that the store must have, and has.
Json matching_header(const fs::path& header, const StoreIdentity& identity) {
  const Json found = Json::parse(read_file(header), nullptr, false);
  Json wanted = header_of(identity);
  if (found.contains("medium") && found["medium"] == identity.former_model)
    wanted["medium"] = identity.former_model;
  const std::string folder = header.parent_path().string();
  for (const auto& [key, value] : wanted.items()) {
    require(found.contains(key), "the store '{}' is damaged: store.json has no readable \"{}\". {}",
            folder, key, new_header);
    require(key != "format" || found[key] == value,
            "the store '{}' has format {}, and this version of dlpp reads only format {}", folder,
            found[key].dump(), format);
    require(
        found[key] == value || !differ_in_values(found[key], value) || key != "medium" ||
            found.value("n", Json()) != wanted["n"] ||
            found.value("columns", Json()) != wanted["columns"],
        "the store '{}' belongs to another run: a C++ callable of the medium has other values. {}",
        folder, if_code_is_unchanged);
    require(found[key] == value,
            "the store '{}' belongs to another run: it has \"{}\": {}, and this run has {}", folder,
            key, found[key].dump(), value.dump());
  }
  return wanted;
}

}  // namespace

std::string former_text(std::string description) {
  constexpr std::string_view opening = " [n = ";
  for (std::size_t at = description.find(opening); at != std::string::npos;
       at = description.find(opening, at)) {
    const std::size_t digits = at + opening.size();
    const std::size_t end = description.find_first_not_of("0123456789", digits);
    if (end != digits && end != std::string::npos && description[end] == ']') {
      description.erase(at, end + 1 - at);
    } else {
      at = digits;
    }
  }
  return description;
}

Store::Store(const fs::path& folder, const StoreIdentity& identity)
    : header_(folder / "store.json"),
      records_(folder / "samples.bin"),
      width_(identity.columns.size()) {
  Json wanted = header_of(identity);
  make_directory(folder);
  if (fs::exists(header_)) matching_header(header_, identity);

  file_ = std::make_unique<OpenFile>(records_, O_RDWR | O_CREAT);
  require(file_->try_lock(), "the store '{}' is in use by another run", folder.string());
  if (fs::exists(header_)) {
    // Another run may have begun the store since the first look.
    wanted = matching_header(header_, identity);
    is_ambiguous_ = wanted["medium"] != identity.model;
  } else {
    require(fs::is_empty(records_), "the store '{}' is damaged: store.json is missing. {}",
            folder.string(), new_header);
    unwritten_header_ = wanted.dump(2) + '\n';
  }
  header_checksum_ = checksum(wanted.dump(2) + '\n');
}

std::optional<std::uint32_t> Store::header_of_record(std::span<const double> record) const {
  const double check = record.back();
  if (!(check >= 0 && check < 0x1p32) || check != std::floor(check)) return std::nullopt;
  return checksum(bytes_of(record.data(), width_ + 1)) ^ static_cast<std::uint32_t>(check);
}

std::vector<double> Store::record_of(Index sample, std::span<const double> row) const {
  std::vector record{static_cast<double>(sample)};
  record.insert(record.end(), row.begin(), row.end());
  record.push_back(checksum(bytes_of(record.data(), record.size())) ^ header_checksum_);
  return record;
}

Index Store::read(std::span<double> rows) {
  const fs::path folder = records_.parent_path();
  const std::uint32_t of_the_file =
      fs::exists(header_) ? checksum(read_file(header_)) : header_checksum_;
  const auto room = static_cast<Index>(rows.size() / width_);
  const std::size_t length = width_ + 2;
  std::vector<double> block(length * (1 + 8192 / length));
  std::span<double> unread;
  std::size_t bytes = 0;  // read so far
  const auto has_record = [&] {
    if (!unread.empty()) return true;
    const std::size_t count =
        file_->read({reinterpret_cast<char*>(block.data()), block.size() * sizeof(double)});
    bytes += count;
    unread = std::span(block).first(count / sizeof(double) / length * length);
    return !unread.empty();
  };
  std::optional<std::uint32_t> previous;
  for (; has_record(); ++stored_, unread = unread.subspan(length)) {
    const auto record = unread.first(length);
    const auto found =
        record.front() == static_cast<double>(stored_) ? header_of_record(record) : std::nullopt;
    const bool none_sound = std::ssize(damaged_) == stored_;
    if (none_sound && found == of_the_file) header_checksum_ = of_the_file;
    if (found != header_checksum_) damaged_.push_back(stored_);
    // Damage to each of two records does not make them agree on another store.json.
    require(!none_sound || found == header_checksum_ || !found || found != previous,
            "the samples of the store '{}' are sound, but were made under another store.json; put "
            "back the one that was written with them",
            folder.string());
    previous = found;
    if (stored_ < room)
      std::copy_n(record.begin() + 1, width_, rows.begin() + stored_ * static_cast<Index>(width_));
  }
  if (!damaged_.empty() && !fs::exists(folder / "mend")) {
    refuse(
        "the store '{}' is damaged at sample {}, and {} of its {} samples are sound. {}To keep "
        "those and compute the others again, make an empty file '{}' and run this again",
        folder.string(), damaged_[0], stored_ - std::ssize(damaged_), stored_,
        stored_ == 1 ? "If store.json was changed, change it back. " : "",
        (folder / "mend").string());
  }
  // A record that a kill or a full disk cut short is no damage.
  if (static_cast<Index>(bytes) > stored_ * record_size()) file_->truncate(stored_ * record_size());
  return std::min(stored_, room);
}

void Store::mend(std::span<const double> rows) {
  for (const Index sample : std::exchange(damaged_, {})) {
    const auto record = record_of(sample, std::exchange(rows, rows.subspan(width_)).first(width_));
    file_->seek(sample * record_size());
    file_->write(bytes_of(record.data(), record.size()));
  }
  file_->sync();
  fs::remove(records_.parent_path() / "mend");
}

void Store::append(std::span<const double> rows) {
  if (!unwritten_header_.empty()) write_file(header_, std::exchange(unwritten_header_, {}));
  file_->seek(stored_ * record_size());
  std::vector<double> records;
  for (; !rows.empty(); rows = rows.subspan(width_)) {
    const auto record = record_of(stored_++, rows.first(width_));
    records.insert(records.end(), record.begin(), record.end());
  }
  file_->write(bytes_of(records.data(), records.size()));
  file_->sync();
}

}  // namespace dlpp
