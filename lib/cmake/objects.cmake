# How the sources in lib/src are compiled. They form two object libraries: dlpp_paper has what the
# paper's six figures need, and dlpp_rest has everything else.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cluster\\.cpp$")
string(JOIN "|" not_for_figures
  "continuum/(characteristics|density|envelope)" "corridor/.*" "diagnostics/.*" "ensemble/.*"
  "analysis/(slow_bond|tracy_widom)" "io/(array_file|gnuplot|path_file|plot)" "tables/.*"
  "study/ladder")
add_library(dlpp_paper OBJECT)
add_library(dlpp_rest OBJECT)

# Inside a project with no build type, the library is optimised all the same.
set(optimised $<CONFIG:Release>)
if(NOT PROJECT_IS_TOP_LEVEL)
  set(optimised $<OR:${optimised},$<CONFIG:>>)
endif()

# GCC ignores the optimisation flags of a file that uses a precompiled header. So a file with flags
# of its own does without one.
function(dlpp_compile_with source flags)
  set_source_files_properties("${source}" PROPERTIES
    SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "$<${optimised}:${flags}>")
endfunction()

foreach(source IN LISTS sources)
  file(RELATIVE_PATH name "${CMAKE_CURRENT_SOURCE_DIR}/src" "${source}")
  if(name MATCHES "/(${not_for_figures})\\.cpp$")
    target_sources(dlpp_rest PRIVATE "${source}")
  else()
    target_sources(dlpp_paper PRIVATE "${source}")
  endif()

  if(name MATCHES "(kernels|passage_kernel|philox)\\.cpp$")
    # On x86, GCC interleaves independent chains of operations only when it is asked to.
    # docs/performance.md has what that gains. The two mesh solvers gain nothing from it.
    dlpp_compile_with("${source}" "$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")
  elseif(name MATCHES "(grammar|other_languages)\\.cpp$")
    # These are slow to compile, and no run spends its time in them.
    dlpp_compile_with("${source}" -O1)
  elseif(NOT name MATCHES "(kernel|scheme)\\.cpp$")
    # The rest of a folder compiles as one unit, except for Highway's files, which include themselves.
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${folder})
  endif()
endforeach()

set(style "${PROJECT_SOURCE_DIR}/figures/style/style.gp")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${style}")
file(READ "${style}" DLPP_STYLE)
configure_file(cmake/style.cpp.in style.cpp @ONLY)
target_sources(dlpp_rest PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/style.cpp")

# One file knows of MPI, so a change of MPI compiles only that.
add_library(dlpp_cluster OBJECT src/core/base/cluster.cpp)
if(DLPP_USE_MPI AND MPI_FOUND)
  target_compile_definitions(dlpp_cluster PRIVATE DLPP_WITH_MPI=1)
  target_link_libraries(dlpp_cluster PUBLIC MPI::MPI_CXX)
else()
  target_compile_definitions(dlpp_cluster PRIVATE DLPP_WITH_MPI=0)
endif()

foreach(target dlpp_paper dlpp_rest dlpp_cluster)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD ${DLPP_UNITY} UNITY_BUILD_MODE GROUP)
  target_link_libraries(${target} PRIVATE dlpp_internals hwy::hwy TBB::tbb)
  # With a section for each function, an experiment can leave out the code that it does not use.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition -ffunction-sections
    -fdata-sections ${DLPP_STRICT_FLAGS} "$<$<AND:${optimised},$<CONFIG:>>:-O3;-DNDEBUG>")
  # Kernels for AVX-512, AVX2, SSE4 and NEON, and a portable one, whatever else Highway has learnt
  # since. It distrusts its portable vectors under GCC 12; the tests hold them to the scalar loops.
  target_compile_definitions(${target} PRIVATE HWY_BROKEN_EMU128=0
    "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))"
    DLPP_VERSION="${PROJECT_VERSION}" DLPP_HWY_VERSION="${hwy_VERSION}"
    DLPP_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
endforeach()

# fmt is left out of a debug build, where its pragmas for GCC break the intrinsics that follow.
target_precompile_headers(dlpp_paper PRIVATE <dlpp/base/array.hpp> <filesystem> <map> <set> <variant>
  "$<${optimised}:<fmt/format.h$<ANGLE-R>>")
target_precompile_headers(dlpp_rest REUSE_FROM dlpp_paper)
