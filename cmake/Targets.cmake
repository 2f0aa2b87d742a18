# Finds a package, or stops with the name of the Debian package that provides it.
macro(aula_find debian_package name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "${name} was not found. On Debian or Ubuntu: apt-get install ${debian_package}")
  endif()
endmacro()

function(aula_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  # Without contraction, a seed gives the same search wherever the processor fuses multiplications.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                                           -fno-semantic-interposition $<$<BOOL:${AULA_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # False alarms inside GCC 12's own std::string and nested aggregates.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
endfunction()

# One folder as one target. USES names all that it may depend on.
function(aula_layer name)
  cmake_parse_arguments(LAYER "" "" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(aula_${name} OBJECT ${sources})
  aula_configure(aula_${name})
  target_link_libraries(aula_${name} PUBLIC ${LAYER_USES})
  # A folder's files share most of their headers, so compiling them together is several times faster.
  set_target_properties(aula_${name} PROPERTIES UNITY_BUILD ${AULA_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    string(REPLACE ${PROJECT_SOURCE_DIR} "" path ${source})
    # Those that read Gecode's large headers make a unit of their own, and so does ITC 2019's side.
    string(REGEX MATCH "gecode|search/itc2019" group ${path})
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name}${group})
  endforeach()
endfunction()
