// Numbers that were read as data, and may be something else.
#pragma once

#include "tables/body.hpp"

namespace dlpp::tables {

/// Warns of totals, and of the first sign of labels that no option has settled.
/// Throws InputError for three columns that are as likely a list of points as not.
void warn_of_ambiguities(Body& body);

}  // namespace dlpp::tables
