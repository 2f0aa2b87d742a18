aula_find(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
aula_find(pybind11-dev pybind11 CONFIG)

pybind11_add_module(_core MODULE NO_EXTRAS module.cpp side_constraints.cpp)
aula_configure(_core)
target_compile_options(_core PRIVATE -O1)
target_link_libraries(_core PRIVATE aula_cli)

if(SKBUILD)
  install(TARGETS _core DESTINATION aula)
else()
  # The whole package in the build folder, for the tests.
  set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/aula)
  file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS aula/*.py*)
  foreach(file ${files})
    configure_file(${file} ${file} COPYONLY)
  endforeach()
endif()
