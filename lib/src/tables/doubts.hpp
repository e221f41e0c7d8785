// Numbers that were read as data, and may be something else.
#pragma once

#include "tables/body.hpp"

namespace dlpp::tables {

/// Adds doubts about totals, and the first about labels that no option has settled.
/// Throws InputError for three columns that are as likely a list of points as not.
void voice_doubts(Body& body);

}  // namespace dlpp::tables
