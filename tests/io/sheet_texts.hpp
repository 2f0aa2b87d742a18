#pragma once

// Small instances as the texts of their sheets, read from a folder or from a workbook.

#include <map>
#include <string>

#include "aula/aula.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/save.hpp"
#include "io/sheets/write/writer.hpp"
#include "model/clock.hpp"
#include "tests/support/files.hpp"

namespace aula::test {

using SheetTexts = std::map<std::string, std::string>;

/// `week` is a row of that sheet, or all of it. Cells lie between bars, and rooms are plentiful.
/// The text called "recipe" is that.
inline Path write_texts(const Scratch& scratch, const std::string& week, SheetTexts texts,
                        bool as_workbook) {
  texts["week"] = week.starts_with("Days") ? week : "Days|From|To|Slot minutes\n" + week;
  texts.emplace("rooms", "Room\nR1\nR2\nR3");
  std::vector<io::WrittenSheet> sheets;
  for (const auto& [name, text] : texts) {
    if (text.empty() || name == "recipe") continue;
    sheets.push_back({name, {}});
    for (const std::string& line : io::split_at(text, '\n'))
      sheets.back().rows.push_back(io::split_at(line, '|'));
  }
  Path path = scratch / (as_workbook ? "f.xlsx" : "f");
  io::save_sheets({sheets, texts["recipe"]}, path);
  return path;
}

inline Problem read_sheets(const std::string& week, SheetTexts texts, bool as_workbook = false) {
  const Scratch scratch;
  return read_problem(write_texts(scratch, week, std::move(texts), as_workbook));
}

inline Result solve_small(const Problem& problem) {
  Options options;
  options.threads = 1;
  return solve(problem, options);
}

/// Such as "optimal 1: Algebra Mon 09:00-10:00 R1 T2;", or "infeasible".
inline std::string answer_to(const Problem& problem) {
  const Result result = solve_small(problem);
  std::string text(to_string(result.status));
  if (result.cost) text += " " + std::to_string(*result.cost) + ":";
  for (const Placement& lecture : result.timetable) {
    text += " " + lecture.course + " " + model::Clock(problem).when(lecture) + " " + lecture.room +
            (lecture.teacher.empty() ? "" : " " + lecture.teacher) + ";";
  }
  return text;
}

inline std::string warnings_of(const Problem& problem) {
  std::string text;
  for (const Warning& warning : problem.warnings)
    text += Error(warning.file, warning.line, warning.cause).what() + std::string("\n");
  return text;
}

}  // namespace aula::test
