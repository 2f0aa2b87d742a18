include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(Gecode MODULE QUIET)
list(POP_FRONT CMAKE_MODULE_PATH)
find_package(pugixml QUIET)
if(NOT Gecode_FOUND OR NOT pugixml_FOUND)
  set(Aula_FOUND FALSE)
  set(Aula_NOT_FOUND_MESSAGE
      "Aula needs Gecode and pugixml. On Debian or Ubuntu: apt-get install libgecode-dev libpugixml-dev")
  return()
endif()
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/AulaTargets.cmake)
