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
  if(AULA_ASSERTIONS)
    target_compile_options(${target} PRIVATE -UNDEBUG)
  endif()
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
  # Only linking needs the other layers, so all of them compile side by side.
  set_target_properties(aula_${name} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
  foreach(source ${sources})
    string(REPLACE ${PROJECT_SOURCE_DIR} "" path ${source})
    # Those that read Gecode's large headers make a unit of their own, and so does ITC 2019's side.
    string(REGEX MATCH "gecode|search/itc2019" group ${path})
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name}${group})
  endforeach()
endfunction()

# For targets in which little time is spent: optimising them fully would only slow the build.
function(aula_optimise_lightly)
  if(AULA_IS_OPTIMISED)
    foreach(target ${ARGN})
      target_compile_options(${target} PRIVATE -O1)
    endforeach()
  endif()
endfunction()

# Adds object libraries to `target`, optimised across their files. That happens once, here, and
# leaves ordinary machine code: programs that link the library need no link-time optimisation.
function(aula_add_as_a_whole target)
  list(TRANSFORM ARGN REPLACE "(.+)" "$<TARGET_OBJECTS:\\1>" OUTPUT_VARIABLE objects)
  if(NOT AULA_LTO OR NOT AULA_IS_OPTIMISED OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    message(STATUS "Aula is built without link-time optimisation")
    target_sources(${target} PRIVATE ${objects})
    return()
  endif()
  foreach(layer ${ARGN})
    target_compile_options(${layer} PRIVATE -flto)
  endforeach()
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}")
  set(whole ${CMAKE_CURRENT_BINARY_DIR}/aula_solver.o)
  add_custom_command(OUTPUT ${whole} DEPENDS ${ARGN} ${objects} COMMAND_EXPAND_LISTS VERBATIM
                     COMMAND ${CMAKE_CXX_COMPILER} -O2 ${flags} -fPIC -fno-semantic-interposition -flto -flto-partition=one -r
                             -nostdlib -flinker-output=nolto-rel -w ${objects} -o ${whole}
                     COMMENT "Optimising the solver as a whole")
  target_sources(${target} PRIVATE ${whole})
endfunction()
