include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Aula)
install(TARGETS aula EXPORT AulaTargets)
install(EXPORT AulaTargets NAMESPACE Aula:: DESTINATION ${package_dir})
install(DIRECTORY include/aula TYPE INCLUDE)
write_basic_package_version_file(AulaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/AulaConfig.cmake cmake/FindGecode.cmake cmake/FindExportLibraries.cmake
              cmake/FindUtf8proc.cmake ${PROJECT_BINARY_DIR}/AulaConfigVersion.cmake
        DESTINATION ${package_dir})

install(FILES packaging/aula-1.xsd DESTINATION ${CMAKE_INSTALL_DATADIR}/aula)
install(DIRECTORY instances DESTINATION ${CMAKE_INSTALL_DATADIR}/aula)
set(doc_dir ${CMAKE_INSTALL_DATADIR}/doc/aula)
install(FILES README.md DESTINATION ${doc_dir})
install(FILES LICENSE DESTINATION ${doc_dir} RENAME copyright)
install(DIRECTORY docs examples DESTINATION ${doc_dir} PATTERN __pycache__ EXCLUDE)

if(TARGET aula_command)
  install(TARGETS aula_command)
  install(FILES packaging/aula.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES packaging/aula.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME aula)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME aula)
set(CPACK_PACKAGE_CONTACT "The Aula developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Places lectures in time and rooms without clashes, keeps students' days compact,\nmeets teachers' wishes and proves how good its timetable is.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Needed only to link the library into a program of one's own.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgecode-dev, libpugixml-dev, libfmt-dev, libical-dev, libxlsxwriter-dev, libzip-dev, libutf8proc-dev")
include(CPack)
