// A folder that keeps the finished samples of an ensemble. docs/reference/files.md has the format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <dlpp/base/index.hpp>

#include "base/files.hpp"

namespace dlpp {

/// All that the samples depend on.
struct StoreIdentity {
  std::string model;
  std::string former_model;  ///< as versions before 0.5 wrote it, which may fit other models too
  Index n = 0;
  std::uint64_t seed = 0;
  std::vector<std::string> columns;
};

/// In the text of a model with a C++ callable, this comes before the eight hexadecimal digits of
/// the checksum of its values.
constexpr std::string_view before_checksum = "; values ";

/// The text that versions before 0.5 wrote for a medium. It lacks the marks such as " [n = 100]",
/// by which Formula::description now tells the lattice that a formula was laid on.
std::string former_text(std::string description);

class Store {
 public:
  /// Opens the store, or starts one, and locks it. If it has another identity or is in use, this
  /// throws and leaves it untouched.
  Store(const std::filesystem::path& folder, const StoreIdentity& identity);

  /// Checks every stored sample, copies as many as fit into `rows`, and returns that number.
  /// Call it once, before append(). If samples are damaged, it throws and leaves the store
  /// untouched, unless the folder has a file `mend`.
  Index read(std::span<double> rows);

  /// Whether the store has the former text, and so may be from another model.
  bool is_ambiguous() const { return is_ambiguous_; }

  /// The samples that read() has left to be mended.
  const std::vector<Index>& damaged() const { return damaged_; }

  /// Writes those samples anew, from a row for each, and removes the file `mend`.
  void mend(std::span<const double> rows);

  /// Adds the next samples, and returns when they are on the disk.
  void append(std::span<const double> rows);

 private:
  /// What a record's check gives as the checksum of store.json.
  std::optional<std::uint32_t> header_of_record(std::span<const double> record) const;

  Index record_size() const { return static_cast<Index>((width_ + 2) * sizeof(double)); }
  std::vector<double> record_of(Index sample, std::span<const double> row) const;

  std::filesystem::path header_;
  std::filesystem::path records_;
  std::size_t width_;
  bool is_ambiguous_ = false;
  std::unique_ptr<OpenFile> file_;  // the only descriptor: on SMB, a lock bars any other
  std::string unwritten_header_;  // until the first sample, so that a run that fails claims nothing
  /// The CRC-32 of store.json as dlpp writes it. If the records were made with that of the file as
  /// it stands, read() takes that one.
  std::uint32_t header_checksum_ = 0;
  std::vector<Index> damaged_;
  Index stored_ = 0;
};

/// For a store that is refused because the caller's own code gives other values.
constexpr std::string_view if_code_is_unchanged =
    "If its code is unchanged, look at the compiler's flags: -march=native fuses multiplications "
    "and additions, and -ffp-contract=off keeps them apart";

}  // namespace dlpp
