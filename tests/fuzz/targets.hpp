#pragma once

// Each takes the files of one format, joined by kFileBreak: an instance and then a timetable, or
// the sheets in the order of kSheetNames. Bad input must end in Error, which they swallow. Whatever
// is read is evaluated, written and read again; a difference throws std::logic_error. They return
// whether the instance was read.

#include <string_view>

namespace aula::test {

constexpr std::string_view kFileBreak = "\n@@@\n";

bool fuzz_weekly(std::string_view files);
bool fuzz_curriculum(std::string_view files);
bool fuzz_sheets(std::string_view files);
bool fuzz_itc2019(std::string_view files);
bool fuzz_fet(std::string_view files);

}  // namespace aula::test
