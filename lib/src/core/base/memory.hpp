#pragma once

#include <string_view>

namespace dlpp {

/// Throws InputError, naming `what`, unless this process may allocate that many bytes.
void require_memory(double bytes, std::string_view what);

}  // namespace dlpp
