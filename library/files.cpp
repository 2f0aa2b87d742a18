#include "aula/io.hpp"
#include "io/aula_writer.hpp"
#include "io/output_file.hpp"
#include "io/problem_file.hpp"
#include "io/timetable_file.hpp"
#include "model/check.hpp"

namespace aula {

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
  return io::parse_problem(io::read_source(path), options.formulation, options.afternoon_slot);
}

void write_problem(const Problem& problem, const std::filesystem::path& path) {
  model::check(problem);
  io::write_file(path, io::to_aula_xml(problem));
}

Timetable read_timetable(const Problem& problem, const std::filesystem::path& path,
                         std::vector<std::string>* warnings) {
  std::vector<std::string> unheard;
  return io::parse_timetable(problem, io::read_source(path),
                             warnings != nullptr ? *warnings : unheard);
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
  const io::Claims claims{{"status", std::string(to_string(result.status))},
                          {"cost", std::to_string(*result.cost)},
                          {"bound", std::to_string(result.bound.value_or(0))},
                          {"solver", "aula " + std::string(version())},
                          {"seed", std::to_string(result.seed)},
                          {"options", result.options}};
  io::write_file(path, io::to_text(problem, result.timetable, claims));
}

}  // namespace aula
