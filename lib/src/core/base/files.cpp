#include "base/files.hpp"

#include <fcntl.h>
#include <fmt/ranges.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/crc.hpp>
#include <cerrno>
#include <random>
#include <system_error>
#include <tuple>

#include "base/memory.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"

namespace dlpp {
namespace fs = std::filesystem;
namespace {

std::string last_error() { return std::generic_category().message(errno); }

/// Where the bytes go: through symbolic links, not in their place, even if nothing is there yet.
/// A device or a pipe keeps the name that it was given, such as /dev/stdout.
fs::path target_of(const fs::path& path) {
  std::error_code ignored;
  if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) return path;
  fs::path target = path;
  for (int links = 0; fs::is_symlink(target, ignored); ++links) {
    require(links < 40, "cannot write '{}': its symbolic links go in a circle", path.string());
    target = target.parent_path() / fs::read_symlink(target);
  }
  return target;
}

/// Waits until the name of a file is on the disk. Some file systems cannot, and a folder that may
/// be written need not be readable; the file is whole all the same.
void sync_name(const fs::path& path) {
  const int folder = open((path.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  const int failure = fsync(folder) == 0 ? 0 : errno;
  close(folder);
  errno = failure;
  if (failure == EIO || failure == ENOSPC) fail_on("write", path);
}

fs::path draft_of(const fs::path& target) {
  std::error_code ignored;
  if (fs::exists(target, ignored) && !fs::is_regular_file(target, ignored)) return {};
  return target.parent_path() / draft_name();
}

}  // namespace

std::string draft_name() {
  std::random_device random;
  return fmt::format(".dlpp-{:08x}{:08x}.part", random(), random());
}

void fail_on(std::string_view verb, const fs::path& path) {
  throw Error(fmt::format("cannot {} '{}': {}", verb, path.string(), last_error()));
}

OpenFile::OpenFile(const fs::path& path, int flags, const fs::path& name)
    : name_(name.empty() ? path : name), descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail_on("write", name_);
}

OpenFile::~OpenFile() {
  // A forked process shares the lock. Closing would leave it locked until the child ends, and a
  // child that unlocked would take it from its parent.
  if (locker_ == getpid()) flock(descriptor_, LOCK_UN);
  close(descriptor_);
}

bool OpenFile::try_lock() {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK) fail_on("lock", name_);
    return false;
  }
  locker_ = getpid();
  return true;
}

void OpenFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail_on("write", name_);
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

std::size_t OpenFile::read(std::span<char> bytes) {
  std::size_t done = 0;
  for (ssize_t count = -1; count != 0 && done < bytes.size();) {
    count = ::read(descriptor_, &bytes[done], bytes.size() - done);
    if (count < 0 && errno != EINTR) fail_on("read", name_);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return done;
}

void OpenFile::seek(std::int64_t offset) {
  if (lseek(descriptor_, offset, SEEK_SET) < 0) fail_on("write", name_);
}

void OpenFile::truncate(std::int64_t size) {
  if (ftruncate(descriptor_, size) != 0) fail_on("write", name_);
}

void OpenFile::sync() {
  if (fsync(descriptor_) != 0) fail_on("write", name_);
}

AtomicFile::AtomicFile(const fs::path& path)
    : target_(target_of(path)),
      draft_(draft_of(target_)),
      tidying_(draft_.empty() ? std::nullopt : std::make_optional<Tidying>()),
      file_(draft_.empty() ? target_ : draft_, O_WRONLY | O_CREAT | O_TRUNC, path) {
  struct stat earlier {};
  if (draft_.empty() || stat(target_.c_str(), &earlier) != 0) return;
  // Only root may keep the owner, and some file systems have no modes. Neither stops the writing.
  if (fchown(file_.descriptor(), earlier.st_uid, earlier.st_gid) != 0)
    std::ignore = fchown(file_.descriptor(), static_cast<uid_t>(-1), earlier.st_gid);
  fchmod(file_.descriptor(), earlier.st_mode & 0777U);
}

void AtomicFile::write(std::string_view bytes) {
  constexpr std::size_t most = 1U << 24U;  // between two looks for Ctrl-C
  for (std::size_t done = 0; done < bytes.size(); done += most) {
    check_interruption();
    file_.write(bytes.substr(done, most));
  }
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

void AtomicFile::commit() {
  if (draft_.empty()) return;
  file_.sync();
  if (rename(draft_.c_str(), target_.c_str()) != 0) fail_on("write", target_);
  draft_.clear();
  sync_name(target_);
}

void write_file(const fs::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

std::ifstream open_to_read(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  require(file.is_open(), "cannot read '{}': {}", path.string(), last_error());
  require(!fs::is_directory(path), "cannot read '{}': it is a directory", path.string());
  require(!fs::is_regular_file(path) || fs::file_size(path) <= max_file_size,
          "'{}' is larger than the limit of 2 GiB", path.string());
  return file;
}

bool read_more(std::istream& stream, std::string& bytes) {
  std::array<char, 1U << 16U> block{};
  const auto count = static_cast<std::size_t>(stream.read(block.data(), block.size()).gcount());
  if (stream.bad()) throw Error("cannot read the file: " + last_error());
  if (bytes.size() + count > bytes.capacity())
    require_memory(2 * static_cast<double>(bytes.size()), "reading the file");
  bytes.append(block.data(), count);
  return count > 0;
}

std::string read_file(const fs::path& path) {
  std::ifstream file = open_to_read(path);
  std::string bytes;
  while (read_more(file, bytes))
    require(bytes.size() <= max_file_size, "'{}' is larger than the limit of 2 GiB", path.string());
  return bytes;
}

std::string format_of(const fs::path& path, const std::vector<std::string_view>& formats) {
  std::string format = lower_case(path.extension().string()).erase(0, 1);
  require(std::ranges::count(formats, format) > 0, "the name '{}' must end in .{}", path.string(),
          fmt::join(formats, " or ."));
  return format;
}

void make_directory(const fs::path& path) {
  std::error_code failure;
  if (fs::create_directories(path, failure)) sync_name(path);
  if (failure) {
    throw Error(fmt::format("cannot make the folder '{}': {}", path.string(), failure.message()));
  }
}

std::uint32_t checksum(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace dlpp
