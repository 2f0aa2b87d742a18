# libical, libxlsxwriter and libzip, for calendars and workbooks. Defines ExportLibraries::all.
find_path(ExportLibraries_ical_INCLUDE_DIR libical/ical.h)
find_library(ExportLibraries_ical_LIBRARY ical)
find_path(ExportLibraries_xlsx_INCLUDE_DIR xlsxwriter.h)
find_library(ExportLibraries_xlsx_LIBRARY xlsxwriter)
find_path(ExportLibraries_zip_INCLUDE_DIR zip.h)
find_library(ExportLibraries_zip_LIBRARY zip)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(
  ExportLibraries REQUIRED_VARS ExportLibraries_ical_INCLUDE_DIR ExportLibraries_ical_LIBRARY
                                ExportLibraries_xlsx_INCLUDE_DIR ExportLibraries_xlsx_LIBRARY
                                ExportLibraries_zip_INCLUDE_DIR ExportLibraries_zip_LIBRARY)

if(ExportLibraries_FOUND AND NOT TARGET ExportLibraries::all)
  add_library(ExportLibraries::all INTERFACE IMPORTED GLOBAL)
  target_include_directories(ExportLibraries::all INTERFACE ${ExportLibraries_ical_INCLUDE_DIR}
                                                            ${ExportLibraries_xlsx_INCLUDE_DIR}
                                                            ${ExportLibraries_zip_INCLUDE_DIR})
  target_link_libraries(ExportLibraries::all INTERFACE ${ExportLibraries_ical_LIBRARY}
                                                       ${ExportLibraries_xlsx_LIBRARY}
                                                       ${ExportLibraries_zip_LIBRARY})
endif()
