// The warnings about the text of a formula, which its constructor cannot return.
#pragma once

#include <vector>

#include <dlpp/model/formula.hpp>
#include <dlpp/model/warning.hpp>

namespace dlpp {

/// One warning for each part of the text that means something else in Python or MATLAB.
std::vector<Warning> ambiguities_in(const Formula& formula);

}  // namespace dlpp
