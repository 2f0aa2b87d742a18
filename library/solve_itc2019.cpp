#include "library/recorder.hpp"
#include "library/solvers.hpp"
#include "model/itc2019/evaluate.hpp"
#include "search/itc2019/kind.hpp"

namespace aula::library {

Result solve_itc2019(const TermProblem& instance, const Options& options) {
  using model::itc2019::Solution;
  const search::Limits limits{options.time_limit, options.work_limit};
  if (options.strategy != Options().strategy || options.symmetry != Options().symmetry ||
      options.engine != Options().engine || options.extension || !options.neighbourhoods.empty()) {
    throw Error(
        "a strategy, symmetry, engine, extension or neighbourhood does not apply to an ITC 2019 "
        "problem");
  }
  const auto valid_solution = [&](const std::optional<Timetable>& timetable,
                                  const std::string& role) -> std::optional<Solution> {
    if (!timetable) return std::nullopt;
    require_valid(model::itc2019::evaluate(instance, *timetable), role);
    std::vector<Violation> none;
    return model::itc2019::to_solution(instance, *timetable, none);
  };
  const search::itc2019::Config config{settings_of(options),
                                       valid_solution(options.start, "starting"),
                                       valid_solution(options.known_timetable, "known")};
  Recorder<Solution> recorder(
      options, config.threads, spell_limits(options), [&](const Solution& solution) {
        const Timetable timetable = to_timetable(instance, solution);
        return std::pair(timetable, model::itc2019::evaluate(instance, timetable));
      });
  return recorder.record([&](const auto& observer) {
    return search::itc2019::solve(instance, config, limits, observer);
  });
}

}  // namespace aula::library
