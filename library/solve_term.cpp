#include "library/recorder.hpp"
#include "library/solvers.hpp"
#include "model/term/evaluate.hpp"
#include "search/term/solve.hpp"

namespace aula::library {

Result solve_term(const TermProblem& instance, const Options& options) {
  using model::term::Solution;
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
    require_valid(model::term::evaluate(instance, *timetable), role);
    std::vector<Violation> none;
    return model::term::to_solution(instance, *timetable, none);
  };
  const search::term::Config config{
      thread_count(options), options.seed, valid_solution(options.start, "starting"),
      options.check_reasons, valid_solution(options.known_timetable, "known")};
  Recorder<Solution> recorder(options, spell_limits(options), [&](const Solution& solution) {
    const Timetable timetable = to_timetable(instance, solution);
    return std::pair(timetable, model::term::evaluate(instance, timetable));
  });
  return recorder.record([&](const auto& observer) {
    return search::term::solve(instance, config, limits, observer);
  });
}

}  // namespace aula::library
