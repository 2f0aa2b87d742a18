# Clp ships no CMake package. Defines Clp::clp.
find_path(Clp_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or)
find_library(Clp_LIBRARY Clp)
find_library(Clp_CoinUtils_LIBRARY CoinUtils)
mark_as_advanced(Clp_INCLUDE_DIR Clp_LIBRARY Clp_CoinUtils_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Clp REQUIRED_VARS Clp_INCLUDE_DIR Clp_LIBRARY Clp_CoinUtils_LIBRARY)

if(Clp_FOUND AND NOT TARGET Clp::clp)
  add_library(Clp::clp INTERFACE IMPORTED GLOBAL)
  target_include_directories(Clp::clp INTERFACE ${Clp_INCLUDE_DIR})
  target_link_libraries(Clp::clp INTERFACE ${Clp_LIBRARY} ${Clp_CoinUtils_LIBRARY})
endif()
