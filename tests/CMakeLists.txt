find_package(Catch2 REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h)

# The unit tests, of the library.
file(GLOB sources CONFIGURE_DEPENDS unit/*.cpp)
if(NOT RANDOM123_INCLUDE_DIR)
  # Homebrew and conda do not have it. CTest lists the comparison as not run.
  list(FILTER sources EXCLUDE REGEX "/philox_test\\.cpp$")
  add_test(NAME unit/philox_test_needs_Random123 COMMAND false)
  set_tests_properties(unit/philox_test_needs_Random123 PROPERTIES DISABLED ON)
endif()
add_executable(dlpp_tests ${sources})
set_target_properties(dlpp_tests PROPERTIES OUTPUT_NAME dlpp-tests UNITY_BUILD ${DLPP_UNITY}
  UNITY_BUILD_BATCH_SIZE 11)
target_link_libraries(dlpp_tests PRIVATE dlpp::dlpp dlpp_internals Catch2::Catch2WithMain)
target_include_directories(dlpp_tests PRIVATE ../experiments/shared)
target_include_directories(dlpp_tests SYSTEM PRIVATE $<$<BOOL:${RANDOM123_INCLUDE_DIR}>:${RANDOM123_INCLUDE_DIR}>)
target_compile_definitions(dlpp_tests PRIVATE "DLPP_CHECKOUT=\"${PROJECT_SOURCE_DIR}\"")
target_compile_options(dlpp_tests PRIVATE $<$<OR:$<CONFIG:Release>,$<BOOL:${DLPP_SANITIZE}>>:-O1>)
if(NOT DLPP_UNITY)
  target_precompile_headers(dlpp_tests PRIVATE unit/support.hpp)
endif()
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_test(NAME unit/${name} COMMAND dlpp_tests --filenames-as-tags "[#${name}]~[many]" --warn NoAssertions)
endforeach()

# The system tests, of the command, the Python package, the Makefile and the installed library.
if(NOT DLPP_PYTHON)
  execute_process(COMMAND sh "${PROJECT_SOURCE_DIR}/lib/make/interpreter.sh" numpy pandas
    OUTPUT_VARIABLE DLPP_PYTHON OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endif()
file(GLOB scripts CONFIGURE_DEPENDS system/test_*.py)
if(NOT DLPP_BUILD_PYTHON)
  list(FILTER scripts EXCLUDE REGEX "/test_python[a-z_]*\\.py$")
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME system/${name} COMMAND "${DLPP_PYTHON}" -B -m unittest ${name}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/system")
  set_tests_properties(system/${name} PROPERTIES
    ENVIRONMENT "DLPP_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endforeach()

# The command as a build without MPI has it: its own Cluster takes the place of the library's.
add_executable(dlpp-without-mpi ../lib/src/core/base/cluster.cpp $<TARGET_OBJECTS:dlpp_command>)
target_compile_definitions(dlpp-without-mpi PRIVATE DLPP_WITH_MPI=0)
target_link_libraries(dlpp-without-mpi PRIVATE dlpp_shell dlpp)

add_custom_target(dlpp_checks)
add_dependencies(dlpp_checks dlpp_tests dlpp_command dlpp-without-mpi)
if(DLPP_BUILD_EXPERIMENTS)
  add_dependencies(dlpp_checks dlpp_report experiment_lambda1 experiment_fluctuations)
endif()

# The benchmarks. GCC's tuning for some processors slows the plain loops by half, so it is generic.
add_executable(dlpp_bench EXCLUDE_FROM_ALL bench/bench.cpp)
set_target_properties(dlpp_bench PROPERTIES OUTPUT_NAME dlpp-bench)
target_link_libraries(dlpp_bench PRIVATE dlpp_shell dlpp dlpp_plain)
target_compile_definitions(dlpp_bench PRIVATE "DLPP_COMMAND=\"$<TARGET_FILE:dlpp_command>\"")
add_dependencies(dlpp_bench dlpp_command)
set(plain_flags -O3 -ffp-contract=fast)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  list(APPEND plain_flags -march=native -mtune=generic)
endif()
add_library(dlpp_plain SHARED EXCLUDE_FROM_ALL bench/plain.cpp)
set_target_properties(dlpp_plain PROPERTIES OUTPUT_NAME plain PREFIX "" SUFFIX .so)
target_link_libraries(dlpp_plain PRIVATE dlpp::dlpp)
target_compile_options(dlpp_plain PRIVATE ${plain_flags})
add_executable(dlpp_misses EXCLUDE_FROM_ALL bench/misses.cpp)
set_target_properties(dlpp_misses PROPERTIES OUTPUT_NAME dlpp-misses)
target_link_libraries(dlpp_misses PRIVATE dlpp_shell dlpp)

# The fuzzers, which need Clang; docs/internals/testing.md tells how to run them.
foreach(name formula table)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL fuzz/${name}_fuzz.cpp)
  target_link_libraries(fuzz_${name} PRIVATE dlpp::dlpp)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
