// Everything that an experiment needs: the library, and Run, Claim, Comparison and Ladder.
#pragma once

#include <fmt/format.h>

#include <dlpp/dlpp.hpp>
#include <dlpp/study/comparison.hpp>
#include <dlpp/study/ladder.hpp>
#include <dlpp/study/run.hpp>
