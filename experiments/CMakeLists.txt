# Every NAME.cpp here, in claims/ or in beyond/ becomes build/bin/NAME.

# An experiment holds a copy of just the library code that it can reach. So its executable changes
# only if that code does, which is how make knows whether to run it again.
add_library(dlpp_archive STATIC $<TARGET_OBJECTS:dlpp_paper> $<TARGET_OBJECTS:dlpp_rest>)
add_library(dlpp_paper_archive STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:dlpp_paper>)
foreach(archive dlpp_archive dlpp_paper_archive)
  target_link_libraries(${archive} PRIVATE dlpp_cluster hwy::hwy TBB::tbb fmt::fmt)
  target_link_options(${archive} INTERFACE LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>)
endforeach()
target_link_libraries(dlpp_archive PRIVATE dlpp_encodings)

# make turns this on, and turns it off again if one of these experiments is edited to need more.
option(DLPP_LEAN_FIGURES "Link the experiments of Figures 1 to 6 with only a part of the library" OFF)
set(for_figures domain corner_growth lambda1 lambda2 lambda3 geometric_q horizontal_sources)

add_library(dlpp_experiment STATIC ../lib/programs/runner/main.cpp)
target_include_directories(dlpp_experiment PUBLIC shared)
target_link_libraries(dlpp_experiment PUBLIC dlpp_flags dlpp_shell)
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
  set(archive dlpp_archive)
  if(DLPP_LEAN_FIGURES AND name IN_LIST for_figures)
    set(archive dlpp_paper_archive)
  endif()
  target_link_libraries(experiment_${name} PRIVATE dlpp_experiment dlpp_shell ${archive})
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
target_compile_options(dlpp_report PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>
  $<$<BOOL:${DLPP_SANITIZE}>:-O0>)
