# How the sources in lib/src are compiled. They form two object libraries: dlpp_paper has what the
# paper's six figures need, and dlpp_rest has everything else.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cluster\\.cpp$")
string(JOIN "|" not_for_figures
  "model/table_field" "continuum/(characteristics|density|envelope)"
  "accurate/.*" "corridor/.*" "diagnostics/.*" "solve"
  "analysis/(slow_bond|tracy_widom)" "ensemble/.*" "io/(array_file|gnuplot|path_file|plot)"
  "study/ladder" "tables/.*")
add_library(dlpp_paper OBJECT)
add_library(dlpp_rest OBJECT)

# Inside a project with no build type, the library is optimised all the same.
set(optimised $<CONFIG:Release>)
if(NOT PROJECT_IS_TOP_LEVEL)
  set(optimised $<OR:${optimised},$<CONFIG:>>)
endif()

foreach(source IN LISTS sources)
  file(RELATIVE_PATH name "${CMAKE_CURRENT_SOURCE_DIR}/src" "${source}")
  if(name MATCHES "/(${not_for_figures})\\.cpp$")
    target_sources(dlpp_rest PRIVATE "${source}")
  else()
    target_sources(dlpp_paper PRIVATE "${source}")
  endif()

  if(name MATCHES "(sweep/kernels|philox|passage_kernel)\\.cpp$")
    # On x86, GCC interleaves independent chains of operations only when it is asked to, and it
    # ignores the request in a file that uses a precompiled header. docs/internals/performance.md has the gain.
    set_source_files_properties("${source}" PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS
      "$<$<AND:$<CXX_COMPILER_ID:GNU>,${optimised}>:-fschedule-insns;-fsched-pressure>")
  elseif(name MATCHES "(kernels?|scheme)\\.cpp$")
    # In a debug build with GCC, the pragmas of fmt break the vector intrinsics that follow them.
    if(NOT CMAKE_BUILD_TYPE STREQUAL "Release")
      set_source_files_properties("${source}" PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    endif()
  elseif(NOT name MATCHES "grammar\\.cpp$")
    # The files above include themselves, as Highway needs. The rest of a folder is one unit.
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

# The library and the experiments share one precompiled header, so they need the same flags.
add_library(dlpp_flags INTERFACE)
target_link_libraries(dlpp_flags INTERFACE dlpp_internals hwy::hwy TBB::tbb)
# With a section for each function, an experiment can leave out the code that it does not use.
target_compile_options(dlpp_flags INTERFACE -fPIC -fno-semantic-interposition -ffunction-sections
  -fdata-sections ${DLPP_STRICT_FLAGS} "$<$<AND:${optimised},$<CONFIG:>>:-O3;-DNDEBUG>")
# Kernels for AVX-512, AVX2, SSE4 and NEON, and a portable one, whatever else Highway has learnt
# since. It distrusts its portable vectors under GCC 12; the tests hold them to the scalar loops.
target_compile_definitions(dlpp_flags INTERFACE HWY_BROKEN_EMU128=0
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))"
  DLPP_VERSION="${PROJECT_VERSION}" DLPP_HWY_VERSION="${hwy_VERSION}"
  DLPP_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")

foreach(target dlpp_paper dlpp_rest dlpp_cluster)
  target_link_libraries(${target} PRIVATE dlpp_flags)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${DLPP_UNITY} UNITY_BUILD_MODE GROUP)
endforeach()
target_link_libraries(dlpp_rest PRIVATE dlpp_encodings)

# A build without units is there to find a missing #include, so it precompiles less.
if(DLPP_UNITY)
  target_precompile_headers(dlpp_paper PRIVATE <dlpp/study.hpp>)
else()
  target_precompile_headers(dlpp_paper PRIVATE <dlpp/base/array.hpp> <fmt/format.h>)
endif()
target_precompile_headers(dlpp_rest REUSE_FROM dlpp_paper)
