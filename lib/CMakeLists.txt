include(GNUInstallDirs)

# What the sources of the library and of its programs see, and users do not.
add_library(dlpp_internals INTERFACE)
target_include_directories(dlpp_internals INTERFACE include src/core src/methods src/pipeline)
target_link_libraries(dlpp_internals INTERFACE
  xtensor Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
target_compile_features(dlpp_internals INTERFACE cxx_std_20)

include(cmake/objects.cmake)

# The library is shared, so that a program needs none of the private dependencies to link with it.
add_library(dlpp SHARED $<TARGET_OBJECTS:dlpp_paper> $<TARGET_OBJECTS:dlpp_rest>)
add_library(dlpp::dlpp ALIAS dlpp)
set_target_properties(dlpp PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(dlpp PUBLIC cxx_std_20)
target_include_directories(dlpp PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(dlpp PUBLIC xtensor fmt::fmt PRIVATE dlpp_cluster dlpp_encodings hwy::hwy TBB::tbb)

# What every program has: flags, a progress bar, and one way to end with an error.
add_library(dlpp_shell STATIC programs/shell/flags.cpp programs/shell/progress_bar.cpp)
set_target_properties(dlpp_shell PROPERTIES UNITY_BUILD ${DLPP_UNITY})
target_include_directories(dlpp_shell PUBLIC programs)
target_link_libraries(dlpp_shell PUBLIC dlpp_internals Boost::program_options PRIVATE dlpp_flags)
target_precompile_headers(dlpp_shell REUSE_FROM dlpp_paper)

file(GLOB sources CONFIGURE_DEPENDS programs/command/*.cpp)
add_executable(dlpp_command ${sources})
add_executable(dlpp::command ALIAS dlpp_command)
set_target_properties(dlpp_command PROPERTIES OUTPUT_NAME dlpp UNITY_BUILD ${DLPP_UNITY})
target_link_libraries(dlpp_command PRIVATE dlpp_shell dlpp)
target_compile_options(dlpp_command PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>
  $<$<BOOL:${DLPP_SANITIZE}>:-O0>)

include(cmake/install.cmake)
