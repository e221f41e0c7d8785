// How the library uses the machine. No setting here changes a single bit of any result.
// Change them between computations, not during one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dlpp {

/// Uses at most `count` threads. The default is one for each core that the process may use,
/// within the limits of its container or job. A child of fork() has one, if its parent had used
/// more.
void set_threads(int count);
int threads();

/// Chooses the vector instructions: "auto", or one of simd_available().
void set_simd(std::string_view name);
std::string simd();

/// The instruction sets that this build and this processor share: best first, "portable" last.
std::vector<std::string> simd_available();

}  // namespace dlpp
