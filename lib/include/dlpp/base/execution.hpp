// How the library uses the machine. No setting here changes a single bit of any result.
// Change them between computations, not during one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dlpp {

/// Lets the library use at most `count` threads, which must be from 1 to 4096. The default is one
/// for each core that the process may use, within the limits of its container or job. A child of
/// fork() runs on one thread if its parent had already used several.
void set_threads(int count);
int threads();

/// Chooses the vector instructions. Throws InputError unless `name` is "auto" or is listed by
/// simd_available().
void set_simd(std::string_view name);
std::string simd();

/// Lists the instruction sets of this build that this processor has: best first, "portable" last.
std::vector<std::string> simd_available();

}  // namespace dlpp
