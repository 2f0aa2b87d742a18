#include "platform/files.hpp"
#include "aula/io.hpp"
#include "io/fet/locks.hpp"
#include "io/problem_file.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "library/kind.hpp"

namespace aula {
namespace {

/// Writes the export that the path's ending names, if it names one.
bool write_by_ending(const Problem& problem, const Timetable& timetable,
                     const std::filesystem::path& path, const ExportOptions& options = {}) {
  const std::optional<ExportFormat> format = export_format(path);
  if (format) export_timetable(problem, timetable, path, *format, options);
  return format.has_value();
}

/// Has `text_for` write the timetable. The ending .xml asks for aula-1 in place of a FET file.
template <typename TextFor>
void write_solution(const Problem& problem, const std::filesystem::path& path, TextFor text_for) {
  io::fet::check_ending(problem, path);
  if (problem.timetable_format != TimetableFormat::Fet ||
      io::lower_case(path.extension().string()) != ".xml")
    return platform::write_file(path, text_for(problem));
  Problem restated = problem;
  restated.timetable_format = TimetableFormat::Aula1;
  platform::write_file(path, text_for(restated));
}

}  // namespace

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
  return io::load_problem(path, options);
}

void write_problem(const Problem& problem, const std::filesystem::path& path) {
  platform::write_file(path, library::kind_of(problem).problem_text(problem));
}

void write_sheets(const Problem& problem, const std::filesystem::path& path) {
  library::kind_of(problem).write_sheets(problem, path);
}

CheckReport check_problem(const Problem& problem) {
  return library::kind_of(problem).check(problem);
}

TimetableFile read_timetable_file(const Problem& problem, const std::filesystem::path& path,
                                  const std::string& encoding) {
  if (io::is_workbook(path)) return library::kind_of(problem).read_workbook(problem, path);
  return library::kind_of(problem).parse_timetable(problem, io::read_source(path, encoding));
}

Timetable read_timetable(const Problem& problem, const std::filesystem::path& path) {
  return read_timetable_file(problem, path).timetable;
}

Evaluation validate(const Problem& problem, const TimetableFile& file) {
  Evaluation verdict = evaluate(problem, file.timetable);
  if (file.is_partial)
    verdict.violations.insert(verdict.violations.begin(),
                              {"Partial", "the file is marked as a partial timetable"});
  verdict.valid = verdict.violations.empty();
  return verdict;
}

void write_timetable(const Problem& problem, const Timetable& timetable,
                     const std::filesystem::path& path) {
  if (write_by_ending(problem, timetable, path)) return;
  write_solution(problem, path, [&](const Problem& own) {
    return library::kind_of(own).timetable_text(own, timetable, nullptr);
  });
}

void write_timetable(const Problem& problem, const Result& result,
                     const std::filesystem::path& path) {
  if (!result.cost) {
    throw Error(
        path.string(), 0,
        "there is no timetable to write: the status is " + std::string(to_string(result.status)));
  }
  if (write_by_ending(problem, result.timetable, path)) return;
  write_solution(problem, path, [&](const Problem& own) {
    return library::kind_of(own).timetable_text(own, result.timetable, &result);
  });
}

void write_outcome(const Problem& problem, const Outcome& outcome,
                   const std::filesystem::path& path) {
  if (!outcome.partial) return write_timetable(problem, outcome.result, path);
  const PartialTimetable& partial = *outcome.partial;
  if (write_by_ending(problem, partial.placed, path, {.partial = true})) return;
  write_solution(problem, path, [&](const Problem& own) {
    return io::to_partial_text(own, partial.placed, partial.left_out);
  });
}

}  // namespace aula
