#pragma once

#include <optional>
#include <string_view>

namespace dlpp {

/// The double nearest to a text such as -1.5e3, inf or nan, in any locale. It is NaN for a number
/// beyond the range of double precision, and nothing unless all of the text is the number.
std::optional<double> decimal_number(std::string_view text);

/// A number that is not negative, rounded to so many digits by std::floor, round or ceil.
double rounded(double value, int digits, double (*way)(double));

}  // namespace dlpp
