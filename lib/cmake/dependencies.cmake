# The libraries that dlpp is built on. lib/make/packages.sh names their Debian packages.

find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
find_package(xtensor REQUIRED)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
if(DLPP_USE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
