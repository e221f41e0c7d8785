# The libraries that dlpp is built on. lib/make/packages.sh names their packages.

function(dlpp_require name found least)
  if(found AND found VERSION_LESS least)
    message(FATAL_ERROR "dlpp needs ${name} ${least} or later, and found ${found}. "
      "Name a newer one in CXX or CMAKE_PREFIX_PATH, and build in an empty folder.")
  endif()
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  dlpp_require(GCC "${CMAKE_CXX_COMPILER_VERSION}" 11)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  dlpp_require(Clang "${CMAKE_CXX_COMPILER_VERSION}" 16)
endif()

find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
find_package(xtensor REQUIRED)
find_package(hwy REQUIRED)
dlpp_require(Highway "${hwy_VERSION}" 1.0.3)
find_package(TBB REQUIRED)
dlpp_require(oneTBB "${TBB_VERSION}" 2021)
find_package(fmt REQUIRED)
dlpp_require(fmt "${fmt_VERSION}" 9)
find_package(nlohmann_json REQUIRED)
if(DLPP_USE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()

# The table readers turn bytes into text with uchardet and iconv, which is a part of the C library on
# most systems. The experiments of the paper's six figures read no tables, and can do without.
find_path(UCHARDET_INCLUDE_DIR uchardet/uchardet.h)
find_library(UCHARDET_LIBRARY uchardet)
find_library(ICONV_LIBRARY iconv)
add_library(dlpp_encodings INTERFACE)
if(UCHARDET_INCLUDE_DIR AND UCHARDET_LIBRARY)
  target_include_directories(dlpp_encodings SYSTEM INTERFACE "${UCHARDET_INCLUDE_DIR}")
  target_link_libraries(dlpp_encodings INTERFACE "${UCHARDET_LIBRARY}"
    "$<$<BOOL:${ICONV_LIBRARY}>:${ICONV_LIBRARY}>")
elseif(NOT DLPP_LEAN_FIGURES)
  message(FATAL_ERROR "dlpp needs uchardet, and did not find it. Install libuchardet-dev on Debian "
    "or uchardet from Homebrew or conda-forge, or name its prefix in CMAKE_PREFIX_PATH.")
endif()
