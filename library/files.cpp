#include "platform/files.hpp"
#include "aula/io.hpp"
#include "io/list/lecture_list.hpp"
#include "io/list/other_timetable.hpp"
#include "io/output_file.hpp"
#include "io/problem_file.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "library/kind.hpp"
#include "library/timetable_output.hpp"
#include "model/faults.hpp"

namespace aula {

void library::refuse_disagreements(const TimetableFile& file) {
  model::Faults faults;
  for (const std::string& message : file.disagreements)
    faults.add(Error(message + "; make them agree, or renew the list by a repair"));
  faults.raise();
}

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
  Problem problem = io::load_problem(path, options);
  for (const std::string& other : options.around) io::plan_around(problem, other, options.encoding);
  return problem;
}

void write_problem(const Problem& problem, const std::filesystem::path& path) {
  io::write_output({path, io::FileKind::Instance}, library::kind_of(problem).problem_text(problem));
}

void write_sheets(const Problem& problem, const std::filesystem::path& path) {
  library::kind_of(problem).write_sheets(problem, path);
}

CheckReport check_problem(const Problem& problem) {
  return library::kind_of(problem).check(problem);
}

TimetableFile read_timetable_file(const Problem& problem, const std::filesystem::path& path,
                                  const std::string& encoding) {
  io::check_encoding(encoding);
  if (io::is_workbook(path)) return io::read_lecture_list(problem, io::list_in_workbook(path));
  return library::kind_of(problem).parse_timetable(problem, io::read_source(path, encoding));
}

Timetable read_timetable(const Problem& problem, const std::filesystem::path& path) {
  TimetableFile file = read_timetable_file(problem, path);
  library::refuse_disagreements(file);
  return std::move(file.timetable);
}

Evaluation validate(const Problem& problem, const TimetableFile& file) {
  Evaluation verdict = evaluate(problem, file.timetable);
  if (file.is_partial)
    verdict.violations.insert(verdict.violations.begin(),
                              {"Partial", "the file is marked as a partial timetable"});
  for (const std::string& message : file.disagreements)
    verdict.violations.push_back({"List", message});
  verdict.valid = verdict.violations.empty();
  return verdict;
}

void write_timetable(const Problem& problem, const Timetable& timetable,
                     const std::filesystem::path& path) {
  library::TimetableOutput(problem, path).save(timetable);
}

void write_timetable(const Problem& problem, const Result& result,
                     const std::filesystem::path& path) {
  library::TimetableOutput(problem, path).save(result.timetable, &result);
}

void write_outcome(const Problem& problem, const Outcome& outcome,
                   const std::filesystem::path& path) {
  library::TimetableOutput(problem, path).save(outcome);
}

}  // namespace aula
