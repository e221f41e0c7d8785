// The earlier path of this header.
#pragma once

#include <dlpp/diagnostics/warnings.hpp>
