#pragma once

// The list of lectures that `aula export` writes, perhaps edited in a spreadsheet, as a timetable.

#include "aula/io.hpp"
#include "io/sheets/files/tab.hpp"

namespace aula::io {

bool is_lecture_list(const Tab& tab);
/// For a weekly problem. Throws Error.
TimetableFile read_lecture_list(const Problem& problem, const Tab& tab);
/// From the first tab of the workbook that is such a list.
TimetableFile read_lecture_workbook(const Problem& problem, const std::filesystem::path& path);

}  // namespace aula::io
