// The earlier path of this header. It only forwards, so that older programs still compile.
#pragma once

#include <dlpp/diagnostics/convergence.hpp>
