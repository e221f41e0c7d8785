#include "discrete/store.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <fstream>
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

Json header_of(const StoreIdentity& identity) {
  return {{"format", format},
          {"medium", identity.model},
          {"n", identity.n},
          {"seed", identity.seed},
          {"columns", identity.columns}};
}

void require_same(const fs::path& header, const Json& wanted) {
  const Json found = Json::parse(read_file(header), nullptr, false);
  const std::string folder = header.parent_path().string();
  for (const auto& [key, value] : wanted.items()) {
    require(found.contains(key), "the store '{}' is damaged: store.json has no readable \"{}\"",
            folder, key);
    require(key != "format" || found[key] == value,
            "the store '{}' has format {}, and this version of dlpp reads only format {}", folder,
            found[key].dump(), format);
    require(found[key] == value,
            "the store '{}' belongs to another run: it has \"{}\": {}, and this run has {}", folder,
            key, found[key].dump(), value.dump());
  }
}

}  // namespace

Store::Store(const fs::path& folder, const StoreIdentity& identity)
    : header_(folder / "store.json"),
      records_(folder / "samples.bin"),
      width_(identity.columns.size()) {
  const Json wanted = header_of(identity);
  make_directory(folder);
  if (fs::exists(header_)) require_same(header_, wanted);

  file_ = std::make_unique<OpenFile>(records_, O_RDWR | O_CREAT | O_APPEND);
  if (flock(file_->descriptor(), LOCK_EX | LOCK_NB) != 0) {
    if (errno == EWOULDBLOCK) refuse("the store '{}' is in use by another run", folder.string());
    fail_on("lock", records_);
  }
  if (fs::exists(header_)) {
    require_same(header_, wanted);  // another run may have begun the store since the first look
    header_checksum_ = checksum(read_file(header_));
  } else {
    require(fs::is_empty(records_), "the store '{}' is damaged: store.json is missing",
            folder.string());
    unwritten_header_ = wanted.dump(2) + '\n';
    header_checksum_ = checksum(unwritten_header_);
  }
}

double Store::seal(std::span<const double> record) const {
  return checksum(bytes_of(record.data(), width_ + 1)) ^ header_checksum_;
}

Index Store::read(std::span<double> rows) {
  std::vector<double> record(width_ + 2);
  const Index size = std::ssize(record) * Index{sizeof(double)};
  const auto room = static_cast<Index>(rows.size() / width_);
  std::ifstream file(records_, std::ios::binary);
  auto row = rows.begin();
  for (; file.read(reinterpret_cast<char*>(record.data()), size); ++stored_) {
    if (record.front() != static_cast<double>(stored_) || record.back() != seal(record)) {
      refuse(
          "the store '{}' is damaged at sample {}. To keep the samples before it and compute the "
          "rest again, cut samples.bin to {} bytes",
          records_.parent_path().string(), stored_, stored_ * size);
    }
    if (stored_ < room) row = std::copy_n(record.begin() + 1, width_, row);
  }
  if (!file.eof()) fail_on("read", records_);
  // A record that a kill or a full disk cut short is no damage.
  if (file.gcount() > 0) fs::resize_file(records_, static_cast<std::uintmax_t>(stored_ * size));
  return std::min(stored_, room);
}

void Store::append(std::span<const double> rows) {
  if (!unwritten_header_.empty()) write_file(header_, std::exchange(unwritten_header_, {}));
  std::vector<double> records;
  for (; !rows.empty(); rows = rows.subspan(width_)) {
    records.push_back(static_cast<double>(stored_++));
    records.insert(records.end(), rows.begin(), rows.first(width_).end());
    records.push_back(seal(std::span(records).last(width_ + 1)));
  }
  file_->write(bytes_of(records.data(), records.size()));
  file_->sync();
}

}  // namespace dlpp
