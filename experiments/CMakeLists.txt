# Every NAME.cpp here, in claims/ or in beyond/ becomes build/bin/NAME.

# An experiment holds a copy of just the library code that it can reach. So its executable changes
# only if that code does, which is how make knows whether to run it again.
option(DLPP_PAPER_ONLY "Give the experiments only the part of the library that Figures 1 to 6 need" OFF)
add_library(dlpp_archive STATIC $<TARGET_OBJECTS:dlpp_paper>)
if(NOT DLPP_PAPER_ONLY)
  target_sources(dlpp_archive PRIVATE $<TARGET_OBJECTS:dlpp_rest>)
endif()
target_link_libraries(dlpp_archive PRIVATE dlpp_cluster hwy::hwy TBB::tbb fmt::fmt)
target_link_options(dlpp_archive INTERFACE LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>)

add_library(dlpp_experiment STATIC ../lib/programs/runner/main.cpp)
target_include_directories(dlpp_experiment PUBLIC shared)
target_link_libraries(dlpp_experiment PUBLIC dlpp_flags dlpp_shell PRIVATE dlpp_archive)
set_source_files_properties(../lib/programs/runner/main.cpp PROPERTIES
  COMPILE_DEFINITIONS "DLPP_CHECKOUT=\"${PROJECT_SOURCE_DIR}\"")
target_precompile_headers(dlpp_experiment REUSE_FROM dlpp_paper)

# If a user's experiment has the name of one in a folder, it comes first and takes its place.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
file(GLOB in_folders CONFIGURE_DEPENDS claims/*.cpp beyond/*.cpp)
foreach(source IN LISTS sources in_folders)
  cmake_path(GET source STEM name)
  if(TARGET experiment_${name})
    continue()
  endif()
  add_executable(experiment_${name} "${source}")
  set_target_properties(experiment_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(experiment_${name} PRIVATE dlpp_experiment)
  target_precompile_headers(experiment_${name} REUSE_FROM dlpp_paper)
endforeach()

# The program behind `make verify`, `make report` and `make reference`.
file(GLOB sources CONFIGURE_DEPENDS ../lib/programs/report/*.cpp)
set(report "${PROJECT_SOURCE_DIR}/lib/programs/report")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${report}/page.html" "${report}/page.css")
file(READ "${report}/page.html" DLPP_PAGE_HTML)
file(READ "${report}/page.css" DLPP_PAGE_CSS)
configure_file("${report}/page_files.cpp.in" page_files.cpp @ONLY)
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_executable(dlpp_report ${sources} "${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp")
set_target_properties(dlpp_report PROPERTIES OUTPUT_NAME dlpp-report UNITY_BUILD ${DLPP_UNITY})
target_link_libraries(dlpp_report PRIVATE dlpp_shell dlpp_archive)
target_compile_options(dlpp_report PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>)
