#include <dlpp/model/named_array.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/files.hpp"
#include "base/require.hpp"
#include "base/spelling.hpp"
#include "formula/program.hpp"

namespace dlpp {
namespace {

Array column_of(const Vector& entries) {
  Array column = make_array(std::ssize(entries.storage()), 1);
  std::ranges::copy(entries.storage(), column.storage().begin());
  return column;
}

}  // namespace

NamedArray::NamedArray(const std::string& name, Array entries) {
  const std::string plain = lower_case(name);
  formula::require_free_name(plain);
  require(entries.size() > 0, "the array {} is empty", name);
  require(std::ranges::all_of(entries.storage(), [](double entry) { return std::isfinite(entry); }),
          "the array {} has an entry that is NaN or infinite", name);
  if (extent(entries, 0) == 1) entries.reshape({entries.size(), std::size_t{1}});
  std::string description =
      fmt::format("{} = array of {} x {}, CRC-32 {:08x}", plain, extent(entries, 0),
                  extent(entries, 1), checksum(bytes_of(entries.data(), entries.size())));
  const auto extremes = std::ranges::minmax(entries.storage());
  data_ = std::make_shared<const formula::ArrayData>(
      formula::ArrayData{plain, std::move(entries), extremes, std::move(description)});
}

NamedArray::NamedArray(const std::string& name, const Vector& entries)
    : NamedArray(name, column_of(entries)) {}

std::shared_ptr<const formula::ArrayData> NamedArray::number_data(const std::string& name,
                                                                  double value) {
  require(std::isfinite(value), "the number {} is {}, and must be finite", name, value);
  formula::ArrayData data = *NamedArray(name, Vector{value}).data_;
  data.description = fmt::format("{} = {}", data.name, value);
  data.is_number = true;
  return std::make_shared<const formula::ArrayData>(std::move(data));
}

const std::string& NamedArray::name() const { return data_->name; }

}  // namespace dlpp
