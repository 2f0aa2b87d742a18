aula_find(catch2 Catch2)
include(Catch)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(install/|fuzz/entry|benchmark/)")
add_executable(aula_tests ${sources})
set_target_properties(aula_tests PROPERTIES UNITY_BUILD ${AULA_UNITY} UNITY_BUILD_BATCH_SIZE 10)
add_dependencies(aula_tests aula_command)
# The linker keeps the first copy of each template. The tests' are unoptimised, so the library goes first.
target_link_options(aula_tests PRIVATE "LINKER:--whole-archive,$<TARGET_FILE:aula>,--no-whole-archive")
catch_discover_tests(aula_tests PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped: " TIMEOUT 900)

# The same sources but for most tests, since scripts/test-sanitizers has to build them twice more.
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(aula_sanitizer_tests EXCLUDE_FROM_ALL ${support} fuzz/targets.cpp fuzz/seeds_test.cpp
                                    search/sanitizer_test.cpp)
set_target_properties(aula_sanitizer_tests PROPERTIES UNITY_BUILD ${AULA_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(aula_sanitizer_tests PRIVATE AULA_FUZZ_ROUNDS=60)

foreach(tests aula_tests aula_sanitizer_tests)
  aula_configure(${tests})
  target_link_libraries(${tests} PRIVATE aula nlohmann_json::nlohmann_json
                                           pugixml::pugixml Catch2::Catch2WithMain)
  target_compile_definitions(${tests} PRIVATE AULA_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                AULA_COMMAND="${PROJECT_BINARY_DIR}/aula")
  # The time goes into the solver, so optimising the tests themselves would only slow the build.
  target_compile_options(${tests} PRIVATE -O0)
endforeach()

# For scripts/engine-benchmark.
add_executable(aula_engine_benchmark EXCLUDE_FROM_ALL benchmark/engine.cpp)
aula_configure(aula_engine_benchmark)
target_link_libraries(aula_engine_benchmark PRIVATE aula)

# Compiled here only so that it is kept in order; scripts/fuzz links it.
add_library(aula_fuzz_entry OBJECT fuzz/entry.cpp)
aula_configure(aula_fuzz_entry)
target_compile_definitions(aula_fuzz_entry PRIVATE AULA_FUZZ_TARGET=fuzz_sheets)

add_test(NAME "folders include only what they may"
         COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)

# PASS_REGULAR_EXPRESSION would ignore the exit code.
foreach(example solve custom_propagator gecode_side_constraint)
  add_test(NAME "example ${example}"
           COMMAND bash -o pipefail -c [["$0" "$1" | grep 'optimal, cost [1-9]']]
                   $<TARGET_FILE:example_${example}> ${PROJECT_SOURCE_DIR}/instances/faculty.xml)
endforeach()
