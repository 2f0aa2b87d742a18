#pragma once

// Each takes the files of one format, joined by kFileBreak: an instance and then a timetable; the
// sheets in the order of sheet_layouts(); or a recipe and then "tab 1", "tab 2" and so on. Bad
// input must end in Error, which they swallow. Whatever is read is evaluated, written and read
// again; if it is small, it is also checked and briefly solved, or diagnosed. A contradiction
// throws std::logic_error.

#include <string_view>

namespace aula::test {

constexpr std::string_view kFileBreak = "\n@@@\n";

/// How far an instance got.
enum class Reached { Refusal, Reading, Search };

Reached fuzz_weekly(std::string_view files);
Reached fuzz_curriculum(std::string_view files);
Reached fuzz_sheets(std::string_view files);
Reached fuzz_recipe(std::string_view files);
Reached fuzz_itc2019(std::string_view files);
Reached fuzz_fet(std::string_view files);

}  // namespace aula::test
