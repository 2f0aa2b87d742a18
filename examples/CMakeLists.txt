# Also a project of its own: cmake -S examples -B build finds an installed Aula.
cmake_minimum_required(VERSION 3.22)
project(AulaExamples CXX)

if(NOT TARGET Aula::aula)
  find_package(Aula 0.3 REQUIRED)
endif()

foreach(example solve custom_propagator gecode_side_constraint)
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE Aula::aula)
endforeach()
