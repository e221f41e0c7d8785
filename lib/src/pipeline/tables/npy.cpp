#include "tables/npy.hpp"

#include <bit>
#include <cmath>
#include <regex>
#include <sstream>

#include "base/files.hpp"
#include "base/require.hpp"

namespace dlpp::npy {
namespace {

/// An entry of the header, which is a Python dictionary such as
/// {'descr': '<f8', 'fortran_order': False, 'shape': (2, 3)}.
std::string entry_of(std::string_view header, const std::string& key, const std::string& pattern) {
  std::string text(header);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n' || c == '\t'; });
  const std::regex entry("[{,]u?['\"]" + key + "['\"]:" + pattern + "[,}]");
  std::smatch found;
  require(text.size() < 1000 && text.starts_with('{') && text.ends_with('}') &&
              std::regex_search(text, found, entry),
          "the .npy header is damaged, or describes records and not plain numbers");
  return found[1];
}

double half_precision(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  const double size = exponent == 31  ? HUGE_VAL
                      : exponent == 0 ? std::ldexp(fraction, -24)
                                      : std::ldexp(1024 + fraction, exponent - 25);
  return bits >> 15U == 0 ? size : -size;
}

double number(std::uint64_t bits, char kind, std::size_t size) {
  const std::size_t unused = 64 - 8 * size;
  if (kind == 'b') return bits == 0 ? 0 : 1;
  if (kind == 'u') return static_cast<double>(bits);
  if (kind == 'i') return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
  if (size == 2) return half_precision(bits);
  if (size == 4) return static_cast<double>(std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
  return std::bit_cast<double>(bits);
}

/// A type as NumPy writes it, such as "<f8", from any spelling that NumPy reads.
std::string plain_type(const std::string& type) {
  // Each entry is a type, and then its other names on a 64-bit Unix.
  constexpr std::array known{"b1 ? bool bool_ bool8",
                             "i1 b int8 byte",
                             "i2 h int16 short",
                             "i4 i int32 intc",
                             "i8 l q p int int_ intp int64 long longlong",
                             "u1 B uint8 ubyte",
                             "u2 H uint16 ushort",
                             "u4 I uint32 uintc",
                             "u8 L Q P uint uintp uint64 ulong ulonglong",
                             "f2 e float16 half",
                             "f4 f float32 single",
                             "f8 d float float_ float64 double"};
  const std::string name = type.substr(type.find_first_of("<>=|") == 0 ? 1 : 0);
  for (const std::string names : known) {
    if ((' ' + names + ' ').find(' ' + name + ' ') != std::string::npos)
      return (type[0] == '>' ? '>' : '<') + names.substr(0, 2);
  }
  refuse("the .npy type '{}' is not a real number of up to 64 bits; save a.astype(float)", type);
}

}  // namespace

Array parse(std::string_view bytes) {
  const auto take = [&](std::uint64_t count) {
    require(count <= bytes.size(), "the .npy file is truncated: it ends within its header");
    const std::string_view front = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return front;
  };
  const std::uint64_t version = whole_number(take(magic.size() + 2).substr(magic.size(), 1), false);
  require(version >= 1 && version <= 3, "the .npy version is {}, and 1 to 3 can be read", version);
  const std::string_view header = take(whole_number(take(version == 1 ? 2 : 4), false));
  const std::string type = plain_type(entry_of(header, "descr", R"(u?['"]([!#-&(-~]+)['"])"));
  const bool is_by_columns = entry_of(header, "fortran_order", "(True|False)") == "True";
  std::istringstream sides(entry_of(header, "shape", R"(\(((\d{1,18}L?,)*(\d{1,18}L?)?)\))"));
  std::vector<std::uint64_t> shape;
  for (std::string side; std::getline(sides, side, ',');) shape.push_back(std::stoull(side));
  if (shape.size() == 1) shape.push_back(1);
  const auto size = static_cast<std::size_t>(type[2] - '0');
  require(shape.size() == 2, "the .npy array has {} dimensions, not 1 or 2", shape.size());
  require(shape[0] > 0 && shape[1] > 0, "the .npy array is empty");
  const double needed =
      static_cast<double>(shape[0]) * static_cast<double>(shape[1]) * static_cast<double>(size);
  const auto present = static_cast<double>(bytes.size());
  require(present == needed,
          "the .npy file is {}: {} x {} values take {:.0f} bytes, and {} follow the header",
          present < needed ? "truncated" : "too long", shape[0], shape[1], needed, bytes.size());

  Array values = make_array(static_cast<Index>(shape[0]), static_cast<Index>(shape[1]));
  for (std::size_t i = 0; i < shape[0]; ++i) {
    for (std::size_t j = 0; j < shape[1]; ++j) {
      const std::size_t at = is_by_columns ? j * shape[0] + i : i * shape[1] + j;
      values(i, j) =
          number(whole_number(bytes.substr(at * size, size), type[0] == '>'), type[1], size);
      require(std::isfinite(values(i, j)),
              "the entry [{}, {}] is not finite; to bar a site, use a weight such as -1e9", i, j);
    }
  }
  return values;
}

std::string header(const Array& array) {
  constexpr std::size_t length = 118;  // with the ten bytes before it, a multiple of 64
  const std::string dictionary =
      fmt::format("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}, {}), }}",
                  extent(array, 0), extent(array, 1));
  return fmt::format("{}\x01{}{:c}{}{:{}}\n", magic, '\0', static_cast<char>(length), '\0',
                     dictionary, length - 1);
}

}  // namespace dlpp::npy
