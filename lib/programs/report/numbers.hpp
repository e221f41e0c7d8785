// The headline numbers of the runs: against the recorded ones, and as LaTeX macros.
#pragma once

#include <string>

#include "report/evidence.hpp"

namespace dlpp::report {

/// Writes data/reference/recorded.json, for the experiments that test the paper.
void record_numbers(const Evidence& evidence);

/// Whether this machine reproduced the recorded numbers, in a sentence and a line for each that
/// differs. It guards against change, and has no bearing on any verdict.
std::string reproduction(const Evidence& evidence);

/// The text of data/results.tex.
std::string tex_macros(const Evidence& evidence);

}  // namespace dlpp::report
