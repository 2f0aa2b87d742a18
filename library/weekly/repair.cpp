#include "library/weekly/repair.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "library/extension.hpp"
#include "library/solvers.hpp"
#include "library/stages.hpp"
#include "model/changes.hpp"
#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "search/weekly/advice/fewest_moves.hpp"

namespace aula::library {
namespace {

namespace advice = search::advice;

search::weekly::Extension extension_of(const Options& options) {
  if (!options.extension) return {};
  return [own = options.extension](encoding::Encoding& encoding) {
    return post_extension(encoding, own);
  };
}

Result solve_within(const Problem& problem, const advice::OldPlaces& old,
                    const advice::FewestMoves& limit, Options options) {
  options.price = nullptr;  // It knows nothing of the old places.
  return solve_weekly(problem, options, [&](encoding::Encoding& encoding) {
    return advice::post_limit(encoding, old, limit);
  });
}

/// A lecture that keeps its rooms lists them as before, unless their order matters to a rule.
void keep_room_order(const model::Instance& instance, const Timetable& old, Result& result) {
  std::map<std::string, Timetable> before = model::placements_by_course(old);
  Timetable ordered = result.timetable;
  for (Placement& lecture : ordered) {
    if (lecture.more_rooms.empty()) continue;
    for (const Placement& was : before[lecture.course]) {
      if (model::is_same_place(was, lecture))
        std::tie(lecture.room, lecture.more_rooms) = std::tie(was.room, was.more_rooms);
    }
  }
  if (ordered == result.timetable) return;
  const Evaluation verdict = model::evaluate(instance, ordered);
  if (verdict.valid && verdict.components == result.components)
    result.timetable = std::move(ordered);
}

}  // namespace

Result solve_with_quotas(const Problem& problem, const Timetable& old,
                         const std::vector<model::Quota>& quotas, const Options& options) {
  if (options.engine != Engine::Lcg || options.known_timetable) {
    throw Error(
        "pins on lectures with weeks, a choice of teachers or several rooms need the lcg "
        "engine, and no known timetable");
  }
  advice::FewestMoves any;
  any.moves = static_cast<int>(old.size());
  return solve_within(problem, {old, quotas, {}, extension_of(options)}, any, options);
}

Repaired repair_weekly(const Problem& problem, const RepairTask& task, Options options) {
  const Stages stages(options);
  model::Pins pins = model::pin(problem, task.old, task.pins);
  const advice::OldPlaces old{task.old, pins.quotas, task.newcomers, extension_of(options)};
  const Problem& counted = pins.is_only_reading ? pins.problem : problem;
  advice::FewestMoves fewest;
  fewest.is_infeasible = !model::overloads(counted, model::resolve(counted)).empty();
  if (!fewest.is_infeasible) fewest = advice::fewest_moves(problem, old, stages.deadline());
  Repaired found{.result = {},
                 .dropped = model::dropped_lectures(problem, task.old),
                 .least_lost = fewest.bound,
                 .seconds = stages.now(),
                 .pinned = pins.problem,
                 .is_only_reading = pins.is_only_reading && pins.is_whole_reading};
  Result& result = found.result;
  if (!fewest.timetable) {
    result.status = fewest.is_infeasible ? Status::Infeasible : Status::Unknown;
    return found;
  }
  const model::Instance instance = model::resolve(problem);
  Evaluation first = model::evaluate(instance, *fewest.timetable);
  if (!first.valid) throw CheckFailure("a repaired timetable failed its check");
  options.start = fewest.timetable;
  result = stages.run(options,
                      [&](const Options& own) { return solve_within(problem, old, fewest, own); });
  first.cost += fewest.extension_cost;
  if (options.extension) first.components["extension"] = fewest.extension_cost;
  if (!result.cost) adopt(result, *fewest.timetable, std::move(first));
  keep_room_order(instance, task.old, result);
  result.first_solution_seconds = found.seconds;
  return found;
}

}  // namespace aula::library
