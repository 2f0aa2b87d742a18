#include "library/weekly/repair.hpp"

#include <algorithm>

#include "library/extension.hpp"
#include "library/solvers.hpp"
#include "library/stages.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/overloads.hpp"
#include "model/weekly/resolve.hpp"
#include "search/weekly/advice/fewest_moves.hpp"

namespace aula::library {

Repaired repair_weekly(const Problem& problem, const RepairTask& task, Options options) {
  namespace advice = search::advice;
  const Stages stages(options);
  model::Pins pins = model::pin(problem, task.old, task.pins);
  advice::OldPlaces old{task.old, pins.quotas, task.newcomers};
  if (options.extension) {
    old.extension = [&](encoding::Encoding& encoding) {
      return post_extension(encoding, options.extension);
    };
  }
  const Problem& counted = pins.is_only_reading ? pins.problem : problem;
  advice::FewestMoves fewest;
  fewest.is_infeasible = !model::overloads(counted, model::resolve(counted)).empty();
  if (!fewest.is_infeasible) fewest = advice::fewest_moves(problem, old, stages.deadline());
  Repaired found{.result = {},
                 .dropped = model::dropped_lectures(problem, task.old),
                 .least_lost = fewest.bound,
                 .seconds = stages.now(),
                 .pinned = std::move(pins.problem),
                 .is_only_reading = pins.is_only_reading};
  Result& result = found.result;
  if (!fewest.timetable) {
    result.status = fewest.is_infeasible ? Status::Infeasible : Status::Unknown;
    return found;
  }
  Evaluation first = model::evaluate(model::resolve(problem), *fewest.timetable);
  if (!first.valid) throw CheckFailure("a repaired timetable failed its check");
  options.start = fewest.timetable;
  result = stages.run(options, [&](const Options& own) {
    return solve_weekly(problem, own, [&](encoding::Encoding& encoding) {
      return advice::post_limit(encoding, old, fewest);
    });
  });
  first.cost += fewest.extension_cost;
  if (options.extension) first.components["extension"] = fewest.extension_cost;
  if (!result.cost) adopt(result, *fewest.timetable, std::move(first));
  result.first_solution_seconds = found.seconds;
  return found;
}

}  // namespace aula::library
