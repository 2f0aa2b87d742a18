# What each folder may include, besides itself and the public headers. The dependencies run one way,
# and the two kinds of problem know nothing of each other.
cmake_minimum_required(VERSION 3.16)

set(include_uses "")
set(examples_uses "")
set(platform_uses "")
set(model_uses "")
set(cp_uses "")
set(io_uses platform model)
set(propagators_uses cp)
set(encoding_uses model cp propagators)
set(search_uses model cp propagators encoding)
set(generator_uses model cp)
set(publish_uses platform model io)
set(library_uses platform model io cp propagators encoding search generator publish)
set(cli_uses platform io generator library)
set(python_uses model cli library)

# These have a subfolder for each kind, and keep at their top level only what serves both.
set(folders_by_kind model encoding search)

# Only platform/ knows the operating system. C headers of libraries are named here; any other is
# taken for the system's.
set(library_headers "^(fmt/.*|pybind11/.*|utf8proc|xlsxwriter|zip|libical/.*)\\.h$")

# Sets `fault` to why the file at `path` may not include <`header`>, or to nothing.
function(judge_outside path header)
  set(fault "" PARENT_SCOPE)
  if(NOT path MATCHES "^platform/" AND header MATCHES "\\.h$|^csignal$"
     AND NOT header MATCHES "${library_headers}")
    set(fault "only platform/ may know the operating system" PARENT_SCOPE)
  endif()
endfunction()

# Sets `fault` to why the file at `path` may not include `header`, or to nothing.
function(judge path header)
  string(REGEX MATCH "^[^/]*" folder "${path}")
  string(REGEX MATCH "^[^/]*" used "${header}")
  string(REGEX MATCH "/(weekly|itc2019)/" own_kind "${path}")
  string(REGEX MATCH "/(weekly|itc2019)/" used_kind "${header}")
  set(allowed aula ${folder} ${${folder}_uses})
  set(fault "" PARENT_SCOPE)
  if(NOT DEFINED ${folder}_uses)
    set(fault "tests/layers.cmake does not say what ${folder}/ may use" PARENT_SCOPE)
  elseif(NOT used IN_LIST allowed OR header MATCHES "\\.\\./")
    set(fault "${folder}/ may not use ${used}/" PARENT_SCOPE)
  elseif(own_kind AND used_kind AND NOT own_kind STREQUAL used_kind)
    set(fault "one kind of problem may not use the other" PARENT_SCOPE)
  elseif(used_kind AND NOT own_kind AND folder IN_LIST folders_by_kind)
    set(fault "the top level of ${folder}/ serves both kinds" PARENT_SCOPE)
  endif()
endfunction()

# The check itself must catch a breach of each of its rules.
foreach(breach
    "new/a.cpp>aula/aula.hpp" "cli/a.cpp>search/portfolio/job.hpp" "cp/a.cpp>cp/../model/none.hpp"
    "search/weekly/a.cpp>model/itc2019/time.hpp" "search/a.cpp>model/weekly/week.hpp")
  string(REPLACE ">" ";" pair "${breach}")
  judge(${pair})
  if(NOT fault)
    message(SEND_ERROR "the check lets ${breach} pass")
  endif()
endforeach()

foreach(header unistd.h sys/stat.h csignal)
  judge_outside(io/a.cpp ${header})
  if(NOT fault)
    message(SEND_ERROR "the check lets <${header}> pass")
  endif()
endforeach()

get_filename_component(SOURCE_DIR ${SOURCE_DIR} ABSOLUTE)
file(GLOB folders RELATIVE ${SOURCE_DIR} ${SOURCE_DIR}/*)
list(FILTER folders EXCLUDE REGEX "^(\\.|tests$|build)")
foreach(folder ${folders})
  # A folder of sources has one at its top level or just below; a build's are far deeper.
  file(GLOB near ${SOURCE_DIR}/${folder}/*.[ch]pp ${SOURCE_DIR}/${folder}/*/*.[ch]pp)
  if(NOT near OR EXISTS ${SOURCE_DIR}/${folder}/CMakeCache.txt)
    continue()
  endif()
  file(GLOB_RECURSE paths RELATIVE ${SOURCE_DIR} ${SOURCE_DIR}/${folder}/*.[ch]pp)
  foreach(path ${paths})
    file(STRINGS ${SOURCE_DIR}/${path} lines REGEX "^#include [\"<]")
    foreach(line ${lines})
      string(REGEX REPLACE "#include .([^\">]*).*" "\\1" header "${line}")
      if(line MATCHES "^#include <")
        judge_outside(${path} ${header})
      else()
        judge(${path} ${header})
      endif()
      if(fault)
        message(SEND_ERROR "${path} includes ${header}, but ${fault}")
      endif()
    endforeach()
  endforeach()
endforeach()
