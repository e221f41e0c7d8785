# What `cmake --install` and CPack deliver: the command, the library, its headers and a CMake package.
include(CMakePackageConfigHelpers)

# The command finds the library relative to itself, so an installed tree can move.
file(RELATIVE_PATH lib_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(dlpp_command PROPERTIES
  INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${lib_from_bin}")
set_target_properties(dlpp dlpp_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/dlpp")
install(TARGETS dlpp_command)
install(TARGETS dlpp EXPORT dlpp)
install(DIRECTORY include/dlpp TYPE INCLUDE)
install(EXPORT dlpp NAMESPACE dlpp:: FILE dlppTargets.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(dlppConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dlppConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/dlppConfigVersion.cmake"
  DESTINATION "${package_dir}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The dlpp maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "A C++20 library and a command that simulate directed last passage \
percolation\nin inhomogeneous media, and solve the equation of its continuum limit.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # dpkg-shlibdeps adds the shared libraries. These are for `dlpp plot` and for the headers.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-stix, libxtensor-dev, libfmt-dev")
  include(CPack)
endif()
