#include "aula/io.hpp"
#include "io/output_file.hpp"
#include "io/problem_file.hpp"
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

}  // namespace

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
  return io::load_problem(path, options);
}

void write_problem(const Problem& problem, const std::filesystem::path& path) {
  io::write_file(path, library::kind_of(problem).problem_text(problem));
}

TimetableFile read_timetable_file(const Problem& problem, const std::filesystem::path& path,
                                  const std::string& encoding) {
  return library::kind_of(problem).parse_timetable(problem, io::read_source(path, encoding));
}

Timetable read_timetable(const Problem& problem, const std::filesystem::path& path,
                         std::vector<std::string>* warnings) {
  TimetableFile file = read_timetable_file(problem, path);
  if (warnings != nullptr)
    warnings->insert(warnings->end(), file.warnings.begin(), file.warnings.end());
  return std::move(file.timetable);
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
  io::write_file(path, library::kind_of(problem).timetable_text(problem, timetable, nullptr));
}

void write_timetable(const Problem& problem, const Result& result,
                     const std::filesystem::path& path) {
  if (!result.cost) {
    throw Error(
        path.string(), 0,
        "there is no timetable to write: the status is " + std::string(to_string(result.status)));
  }
  if (write_by_ending(problem, result.timetable, path)) return;
  io::write_file(path,
                 library::kind_of(problem).timetable_text(problem, result.timetable, &result));
}

void write_outcome(const Problem& problem, const Outcome& outcome,
                   const std::filesystem::path& path) {
  if (!outcome.partial) return write_timetable(problem, outcome.result, path);
  const PartialTimetable& partial = *outcome.partial;
  if (write_by_ending(problem, partial.placed, path, {.partial = true})) return;
  io::write_file(path, io::to_partial_text(problem, partial.placed, partial.left_out));
}

}  // namespace aula
