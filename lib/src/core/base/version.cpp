#include <dlpp/base/version.hpp>

namespace dlpp {

std::string_view version() { return DLPP_VERSION; }
std::string_view compiler() { return DLPP_COMPILER; }

}  // namespace dlpp
