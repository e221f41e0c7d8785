#include <dlpp/io/path_file.hpp>

#include <fmt/compile.h>

#include <array>
#include <utility>

#include "base/files.hpp"

namespace dlpp {

PathFile::PathFile(const std::filesystem::path& file)
    : file_(std::make_unique<AtomicFile>(file)), lines_("sample,point,draw,i,j\n") {}

PathFile::~PathFile() = default;

void PathFile::add(const DrawnPath& drawn) {
  const std::string numbers = fmt::format("{},{},{},", drawn.sample, drawn.point, drawn.draw);
  for (const auto [i, j] : drawn.path) {
    std::array<char, 48> site{};
    lines_.append(numbers).append(site.data(),
                                  fmt::format_to(site.data(), FMT_COMPILE("{},{}\n"), i, j));
    if (lines_.size() < 1'000'000) continue;
    file_->write(lines_);
    lines_.clear();
  }
}

void PathFile::commit() {
  file_->write(std::exchange(lines_, {}));
  file_->commit();
}

}  // namespace dlpp
