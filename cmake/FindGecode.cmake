# Gecode ships no CMake package. Defines Gecode::gecode.
find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
set(_gecode_variables Gecode_INCLUDE_DIR)
set(_gecode_libraries)
foreach(_part minimodel set float search int kernel support)
  find_library(Gecode_${_part}_LIBRARY gecode${_part})
  list(APPEND _gecode_variables Gecode_${_part}_LIBRARY)
  list(APPEND _gecode_libraries ${Gecode_${_part}_LIBRARY})
endforeach()
mark_as_advanced(${_gecode_variables})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Gecode REQUIRED_VARS ${_gecode_variables})

if(Gecode_FOUND AND NOT TARGET Gecode::gecode)
  add_library(Gecode::gecode INTERFACE IMPORTED GLOBAL)
  target_include_directories(Gecode::gecode INTERFACE ${Gecode_INCLUDE_DIR})
  target_link_libraries(Gecode::gecode INTERFACE ${_gecode_libraries})
endif()
