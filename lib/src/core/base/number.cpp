// libc++ has no std::from_chars for double before version 20, so this is built on strtod.
#include "base/number.hpp"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace dlpp {

std::optional<double> decimal_number(std::string_view text) {
  // strtod would also take a space or a plus in front, and hexadecimal digits.
  const auto is_x = [](char c) { return c == 'x' || c == 'X'; };
  if (text.empty() || text[0] <= ' ' || text[0] == '+' || std::ranges::any_of(text, is_x))
    return std::nullopt;

  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  thread_local std::string ended;
  ended = text;
  char* stop = nullptr;
  errno = 0;
  const double value = strtod_l(ended.c_str(), &stop, plain);
  if (stop != ended.c_str() + ended.size()) return std::nullopt;
  return errno == ERANGE && (value == 0 || std::isinf(value)) ? std::nan("") : value;
}

double rounded(double value, int digits, double (*way)(double)) {
  if (!std::isnormal(value)) return value;
  const double unit = std::pow(10.0, std::floor(std::log10(value)) + 1 - digits);
  return way(value / unit) * unit;
}

}  // namespace dlpp
