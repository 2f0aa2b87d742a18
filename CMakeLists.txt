cmake_minimum_required(VERSION 3.22)
project(Aula VERSION 0.3.0 LANGUAGES CXX
        DESCRIPTION "University timetabling with proofs, by lazy clause generation")

option(AULA_BUILD_CLI "Build the aula command" ${PROJECT_IS_TOP_LEVEL})
option(AULA_BUILD_TESTS "Build the tests and examples" OFF)
option(AULA_BUILD_PYTHON "Build the Python module" OFF)
option(AULA_BUILD_FUZZERS "Build the libFuzzer targets; needs Clang" OFF)
option(AULA_WERROR "Treat warnings as errors" OFF)
option(AULA_LTO "Optimise the solver as a whole; needs GCC" ON)
option(AULA_ASSERTIONS "Check invariants in an optimised build too" ${AULA_BUILD_TESTS})
option(AULA_UNITY "Compile each folder as one unit" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  # A parent project that names no build type should still get a fast solver.
  add_compile_options(-O2)
endif()

string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # As fast, and builds sooner.

if(NOT CMAKE_BUILD_TYPE OR CMAKE_BUILD_TYPE MATCHES "Rel")
  set(AULA_IS_OPTIMISED ON)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Targets)
include(Embed)
include(GNUInstallDirs)

aula_find(libc6-dev Threads)
aula_find(libgecode-dev Gecode MODULE)
aula_find(libpugixml-dev pugixml)
aula_find(libfmt-dev fmt)
aula_find(libutf8proc-dev Utf8proc MODULE)
aula_find("libical-dev libxlsxwriter-dev libzip-dev" ExportLibraries MODULE)

aula_layer(platform)
aula_layer(model)
aula_layer(io USES aula_platform aula_model pugixml::pugixml Utf8proc::utf8proc ExportLibraries::all)
aula_layer(cp)
aula_layer(propagators USES aula_cp)
aula_layer(encoding USES aula_model aula_cp aula_propagators Gecode::gecode)
aula_layer(search USES aula_model aula_cp aula_propagators aula_encoding Threads::Threads)
aula_layer(generator USES aula_model aula_cp)
# The presets use the same names for different things.
set_target_properties(aula_generator PROPERTIES UNITY_BUILD OFF)
aula_layer(publish USES aula_io fmt::fmt ExportLibraries::all)
aula_embed(aula_publish publish/page/assets.hpp kPageFrame publish/page/page.html
           kPageStyle publish/page/page.css kPageScript publish/page/page.js)
aula_layer(library USES aula_io aula_search aula_generator aula_publish)
aula_optimise_lightly(aula_platform aula_io aula_generator aula_publish aula_library)
target_compile_definitions(aula_library PRIVATE AULA_VERSION="${PROJECT_VERSION}")

add_library(aula STATIC)
add_library(Aula::aula ALIAS aula)
aula_add_as_a_whole(aula aula_search aula_cp aula_propagators aula_encoding aula_model)
foreach(layer platform io generator publish library)
  target_sources(aula PRIVATE $<TARGET_OBJECTS:aula_${layer}>)
endforeach()
target_compile_features(aula PUBLIC cxx_std_20)
target_include_directories(aula PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                       $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(aula PUBLIC Gecode::gecode Threads::Threads
                           PRIVATE pugixml::pugixml fmt::fmt Utf8proc::utf8proc ExportLibraries::all)

if(AULA_BUILD_CLI OR AULA_BUILD_TESTS OR AULA_BUILD_PYTHON)
  aula_find(libboost-program-options-dev Boost CONFIG COMPONENTS program_options)
  aula_find(nlohmann-json3-dev nlohmann_json)
  aula_layer(cli USES aula Boost::program_options fmt::fmt nlohmann_json::nlohmann_json)
  aula_optimise_lightly(aula_cli)
endif()

if(AULA_BUILD_CLI OR AULA_BUILD_TESTS)
  add_executable(aula_command cli/main.cpp)
  aula_configure(aula_command)
  aula_optimise_lightly(aula_command)
  set_target_properties(aula_command PROPERTIES OUTPUT_NAME aula)
  target_link_libraries(aula_command PRIVATE aula_cli)
endif()

if(AULA_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(AULA_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()

if(AULA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(Install)
endif()
