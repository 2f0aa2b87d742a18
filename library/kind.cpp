#include "library/kind.hpp"

#include "io/fet/reader.hpp"
#include "library/solvers.hpp"
#include "model/faults.hpp"

namespace aula::library {

void check_repair_options(const Options& options) {
  check_options(options);
  if (options.start || options.known_timetable || options.engine != Engine::Lcg ||
      options.strategy == Strategy::Components) {
    throw Error(
        "a repair takes no starting or known timetable, other engine or components strategy");
  }
}

io::Claims claims_of(const Result* result) {
  if (result == nullptr) return {};
  return {{"status", std::string(to_string(result->status))},
          {"cost", std::to_string(result->cost.value_or(0))},
          {"bound", std::to_string(result->bound.value_or(0))},
          {"solver", "aula " + std::string(version())},
          {"seed", std::to_string(result->seed)},
          {"options", result->options}};
}

Diagnosis::Reason reason_at(const Problem& problem, int line, std::string text,
                            std::string remedy) {
  // Closures have no names of their own, and a FET user knows them as constraints.
  const std::string type = io::fet::constraint_on_line(problem.fet_source, line);
  if (text.find(type) == std::string::npos) text += " (" + type + ")";
  model::Location place = model::locate(problem, line);
  return {std::move(text), std::move(remedy), std::move(place.file), place.line};
}

Timetable lectures_at(const Timetable& timetable, const std::vector<int>& positions) {
  Timetable lectures;
  lectures.reserve(positions.size());
  for (const int at : positions) lectures.push_back(timetable[at]);
  return lectures;
}

}  // namespace aula::library
