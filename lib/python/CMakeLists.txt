# The Python package, for the interpreter DLPP_PYTHON, in build/python/dlpp/.

if(DLPP_PYTHON)
  set(Python_EXECUTABLE "${DLPP_PYTHON}")
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
# The interpreter's own pybind11, if it has one, is new enough for it.
# Its option --cmakedir would put a path with a space or an accent in quotes.
execute_process(COMMAND "${Python_EXECUTABLE}" -c
  "import os, pybind11; os.write(1, os.fsencode(pybind11.get_cmake_dir()))"
  OUTPUT_VARIABLE own_pybind11 ERROR_QUIET)
find_package(pybind11 2.10 REQUIRED CONFIG HINTS "${own_pybind11}")

# It takes the library's objects and leaves out MPI, which can claim signals as soon as it is loaded.
Python_add_library(dlpp_python MODULE WITH_SOABI core.cpp ../src/core/base/cluster.cpp
  $<TARGET_OBJECTS:dlpp_paper> $<TARGET_OBJECTS:dlpp_rest>)
target_compile_definitions(dlpp_python PRIVATE DLPP_WITH_MPI=0)
target_compile_options(dlpp_python PRIVATE ${DLPP_STRICT_FLAGS} $<$<CONFIG:Release>:-O1>)
target_link_libraries(dlpp_python PRIVATE dlpp_internals dlpp_encodings hwy::hwy TBB::tbb
  pybind11::headers)

set(package "${PROJECT_BINARY_DIR}/python/dlpp")
set_target_properties(dlpp_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}"
  CXX_VISIBILITY_PRESET hidden INSTALL_RPATH_USE_LINK_PATH ON)
file(GLOB sources CONFIGURE_DEPENDS dlpp/*.py dlpp/*.pyi dlpp/py.typed)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  configure_file("${source}" "${package}/${name}" COPYONLY)
endforeach()

# Only pip asks for this component.
install(TARGETS dlpp_python LIBRARY DESTINATION dlpp COMPONENT python EXCLUDE_FROM_ALL)
