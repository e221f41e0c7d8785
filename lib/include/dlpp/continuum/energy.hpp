// The earlier path of this header.
#pragma once

#include <dlpp/variational/energy.hpp>
