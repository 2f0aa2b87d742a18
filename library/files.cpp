#include <cmath>

#include "aula/io.hpp"
#include "io/aula/writer.hpp"
#include "io/output_file.hpp"
#include "io/problem_file.hpp"
#include "io/timetable_file.hpp"
#include "model/weekly/check.hpp"

namespace aula {

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
  return io::load_problem(path, options);
}

void write_problem(const Problem& problem, const std::filesystem::path& path) {
  if (problem.term) throw Error(problem.file, 0, "aula-1 cannot hold an ITC 2019 problem");
  model::check(problem);
  io::write_file(path, io::to_aula_xml(problem));
}

Timetable read_timetable(const Problem& problem, const std::filesystem::path& path,
                         std::vector<std::string>* warnings) {
  io::TimetableFile file = io::parse_timetable(problem, io::read_source(path));
  if (warnings != nullptr)
    warnings->insert(warnings->end(), file.warnings.begin(), file.warnings.end());
  return std::move(file.timetable);
}

void write_timetable(const Problem& problem, const Timetable& timetable,
                     const std::filesystem::path& path) {
  io::write_file(path, io::to_text(problem, timetable, {}));
}

void write_timetable(const Problem& problem, const Result& result,
                     const std::filesystem::path& path) {
  if (!result.cost) {
    throw Error(
        path.string(), 0,
        "there is no timetable to write: the status is " + std::string(to_string(result.status)));
  }
  io::Claims claims{{"status", std::string(to_string(result.status))},
                    {"cost", std::to_string(*result.cost)},
                    {"bound", std::to_string(result.bound.value_or(0))},
                    {"solver", "aula " + std::string(version())},
                    {"seed", std::to_string(result.seed)},
                    {"options", result.options}};
  if (problem.term) claims.emplace_back("runtime", std::to_string(std::lround(result.seconds)));
  io::write_file(path, io::to_text(problem, result.timetable, claims));
}

}  // namespace aula
