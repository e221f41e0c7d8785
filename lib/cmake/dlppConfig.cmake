# find_package(dlpp) gives the target dlpp::dlpp.
include(CMakeFindDependencyMacro)
find_dependency(xtensor)
find_dependency(fmt)
include("${CMAKE_CURRENT_LIST_DIR}/dlppTargets.cmake")
