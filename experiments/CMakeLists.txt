# Every NAME.cpp here becomes build/bin/NAME.

add_library(dlpp_experiment STATIC ../lib/programs/runner/main.cpp)
target_link_libraries(dlpp_experiment PUBLIC dlpp::dlpp Boost::program_options PRIVATE dlpp_shell)
target_compile_options(dlpp_experiment PUBLIC ${DLPP_STRICT_FLAGS})
set_source_files_properties(../lib/programs/runner/main.cpp PROPERTIES
  COMPILE_DEFINITIONS "DLPP_CHECKOUT=\"${PROJECT_SOURCE_DIR}\"")
target_precompile_headers(dlpp_experiment PRIVATE <dlpp/study.hpp>)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(experiment_${name} "${source}")
  set_target_properties(experiment_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(experiment_${name} PRIVATE dlpp_experiment)
  target_precompile_headers(experiment_${name} REUSE_FROM dlpp_experiment)
endforeach()

# The program behind `make verify`, `make report` and `make reference`.
file(GLOB sources CONFIGURE_DEPENDS ../lib/programs/report/*.cpp)
add_executable(dlpp_report ${sources})
set_target_properties(dlpp_report PROPERTIES OUTPUT_NAME dlpp-report UNITY_BUILD ${DLPP_UNITY})
target_link_libraries(dlpp_report PRIVATE dlpp_shell)
target_compile_options(dlpp_report PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>)
