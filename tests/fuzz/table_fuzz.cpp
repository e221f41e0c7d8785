// Any bytes are refused with an InputError, or give an array of finite numbers. The first byte
// chooses the options.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include <dlpp/base/error.hpp>
#include <dlpp/io/array_file.hpp>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {  // NOLINT(*-naming)
  if (size == 0) return 0;
  constexpr std::array<std::optional<bool>, 4> answers{std::nullopt, std::nullopt, true, false};
  const auto bits = static_cast<unsigned char>(data[0]);
  try {
    const auto file = dlpp::parse_array(
        {data + 1, size - 1}, {bits % 2 == 1, answers[bits / 2U % 4], answers[bits / 8U % 4]});
    const auto is_finite = [](double value) { return std::isfinite(value); };
    if (file.values.size() == 0 || !std::ranges::all_of(file.values.storage(), is_finite))
      std::abort();
  } catch (const dlpp::InputError&) {
    return 0;
  }
  return 0;
}
