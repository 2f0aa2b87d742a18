# Writes a header in which each file's text is a constant: aula_embed(TARGET HEADER NAME FILE ...).
# It is written when CMake configures, and a change to a file makes CMake do so again.
function(aula_embed target header)
  string(REPLACE _ :: namespace ${target})
  set(text "#pragma once\n#include <string_view>\nnamespace ${namespace} {\n")
  set(pairs ${ARGN})
  while(pairs)
    list(POP_FRONT pairs name file)
    file(READ ${PROJECT_SOURCE_DIR}/${file} content)
    string(APPEND text "constexpr std::string_view ${name} = R\"embedded(${content})embedded\";\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${file})
  endwhile()
  # Through a copy, so that the header keeps its time while its text is the same.
  set(folder ${PROJECT_BINARY_DIR}/generated)
  file(WRITE ${folder}/${header}.new "${text}}\n")
  file(COPY_FILE ${folder}/${header}.new ${folder}/${header} ONLY_IF_DIFFERENT)
  target_include_directories(${target} PRIVATE ${folder})
endfunction()
