include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(Gecode MODULE QUIET)
find_package(ExportLibraries MODULE QUIET)
find_package(Utf8proc MODULE QUIET)
list(POP_FRONT CMAKE_MODULE_PATH)
find_package(pugixml QUIET)
find_package(fmt QUIET)
if(NOT Gecode_FOUND OR NOT pugixml_FOUND OR NOT fmt_FOUND OR NOT Utf8proc_FOUND OR NOT ExportLibraries_FOUND)
  set(Aula_FOUND FALSE)
  set(Aula_NOT_FOUND_MESSAGE
      "Aula needs Gecode, pugixml, fmt, utf8proc, libical, libxlsxwriter and libzip. On Debian or Ubuntu: apt-get install libgecode-dev libpugixml-dev libfmt-dev libical-dev libxlsxwriter-dev libzip-dev libutf8proc-dev")
  return()
endif()
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/AulaTargets.cmake)
