// The earlier path of this header.
#pragma once

#include <dlpp/diagnostics/convergence.hpp>
