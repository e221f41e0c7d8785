// The earlier path of this header.
#pragma once

#include <dlpp/ensemble/ensemble.hpp>
