include(GNUInstallDirs)

# What the sources of the library and of its programs see, and users do not.
add_library(dlpp_internals INTERFACE)
target_include_directories(dlpp_internals INTERFACE src)
target_link_libraries(dlpp_internals INTERFACE Boost::headers fmt::fmt nlohmann_json::nlohmann_json)

# The library is shared, so that a program needs none of the private dependencies to link with it.
file(GLOB sources CONFIGURE_DEPENDS src/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cluster\\.cpp$")
add_library(dlpp SHARED ${sources})
add_library(dlpp::dlpp ALIAS dlpp)
set_target_properties(dlpp PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(dlpp PUBLIC cxx_std_20)
target_include_directories(dlpp PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(dlpp PUBLIC xtensor fmt::fmt PRIVATE dlpp_internals hwy::hwy TBB::tbb)
target_compile_options(dlpp PRIVATE -fno-semantic-interposition ${DLPP_STRICT_FLAGS})

# Inside a project with no build type, the library is optimised all the same.
if(NOT PROJECT_IS_TOP_LEVEL)
  target_compile_options(dlpp PRIVATE "$<$<CONFIG:>:-O3;-DNDEBUG>")
endif()

# Each folder compiles as one unit, except for Highway's files, which include themselves.
foreach(source IN LISTS sources)
  if(source MATCHES "(kernels?|philox|scheme)\\.cpp$")
    # On x86, GCC interleaves independent chains of operations only when asked to.
    set_source_files_properties("${source}" PROPERTIES
      COMPILE_OPTIONS
      "$<$<AND:$<CXX_COMPILER_ID:GNU>,$<OR:$<CONFIG:Release>,$<CONFIG:>>>:-fschedule-insns;-fsched-pressure>")
  elseif(NOT source MATCHES "grammar\\.cpp$")
    cmake_path(GET source PARENT_PATH floor)
    cmake_path(GET floor FILENAME floor)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${floor})
  endif()
endforeach()
set_target_properties(dlpp PROPERTIES UNITY_BUILD ${DLPP_UNITY} UNITY_BUILD_MODE GROUP)
# Not fmt: in a debug build with GCC, its pragmas break any vector intrinsics that come after it.
target_precompile_headers(dlpp PRIVATE <dlpp/base/array.hpp>)

# Kernels for AVX-512, AVX2, SSE4 and NEON, and a portable one, whatever else Highway has learnt
# since. It distrusts its portable vectors under GCC 12; the tests hold them to the scalar loops.
target_compile_definitions(dlpp PRIVATE HWY_BROKEN_EMU128=0
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))")

target_compile_definitions(dlpp PRIVATE DLPP_VERSION="${PROJECT_VERSION}" DLPP_HWY_VERSION="${hwy_VERSION}"
  DLPP_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")

# One file knows of MPI, so a change of MPI compiles only that.
add_library(dlpp_cluster OBJECT src/base/cluster.cpp)
set_target_properties(dlpp_cluster PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(dlpp_cluster PRIVATE cxx_std_20)
target_compile_options(dlpp_cluster PRIVATE ${DLPP_STRICT_FLAGS})
target_include_directories(dlpp_cluster PRIVATE include)
target_link_libraries(dlpp_cluster PRIVATE dlpp_internals)
if(DLPP_USE_MPI AND MPI_FOUND)
  target_compile_definitions(dlpp_cluster PRIVATE DLPP_WITH_MPI=1)
  target_link_libraries(dlpp_cluster PRIVATE MPI::MPI_CXX)
else()
  target_compile_definitions(dlpp_cluster PRIVATE DLPP_WITH_MPI=0)
endif()
target_link_libraries(dlpp PRIVATE dlpp_cluster)

set(style "${PROJECT_SOURCE_DIR}/figures/style/style.gp")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${style}")
file(READ "${style}" DLPP_STYLE)
configure_file(cmake/style.cpp.in style.cpp @ONLY)
target_sources(dlpp PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/style.cpp")

# What every program has: flags, a progress bar, and one way to end with an error.
add_library(dlpp_shell STATIC programs/shell/flags.cpp programs/shell/progress_bar.cpp)
set_target_properties(dlpp_shell PROPERTIES UNITY_BUILD ${DLPP_UNITY})
target_include_directories(dlpp_shell PUBLIC programs)
target_link_libraries(dlpp_shell PUBLIC dlpp dlpp_internals Boost::program_options)
target_compile_options(dlpp_shell PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>)

file(GLOB sources CONFIGURE_DEPENDS programs/command/*.cpp)
add_executable(dlpp_command ${sources})
add_executable(dlpp::command ALIAS dlpp_command)
set_target_properties(dlpp_command PROPERTIES OUTPUT_NAME dlpp UNITY_BUILD ${DLPP_UNITY})
target_link_libraries(dlpp_command PRIVATE dlpp_shell)
target_compile_options(dlpp_command PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>)

include(cmake/install.cmake)
