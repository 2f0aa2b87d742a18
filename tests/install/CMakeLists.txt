# A user's project that takes Aula through FetchContent; scripts/test-install builds it.
cmake_minimum_required(VERSION 3.22)
project(UsesAula CXX)

include(FetchContent)
FetchContent_Declare(Aula GIT_REPOSITORY ${AULA_URL} GIT_TAG origin/HEAD)
FetchContent_MakeAvailable(Aula)

add_executable(solve ${aula_SOURCE_DIR}/examples/solve.cpp)
target_link_libraries(solve PRIVATE Aula::aula)
