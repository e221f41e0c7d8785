// All that an experiment needs.
#pragma once

#include <fmt/format.h>

#include <dlpp/dlpp.hpp>
#include <dlpp/study/comparison.hpp>
#include <dlpp/study/ladder.hpp>
#include <dlpp/study/run.hpp>
