#include "library/repair.hpp"

#include <algorithm>

#include "library/solvers.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/overloads.hpp"
#include "model/weekly/resolve.hpp"
#include "propagators/weighted_sum.hpp"
#include "search/weekly/advice/fewest_moves.hpp"

namespace aula::library {
namespace {

/// The old lectures whose places still exist, each place once.
model::Schedule surviving(const model::Instance& instance, const Timetable& old) {
  std::vector<Violation> gone;
  model::Schedule schedule = model::to_schedule(instance, old, gone);
  for (model::Meeting& meeting : schedule) meeting.index = model::kNone;
  std::sort(schedule.begin(), schedule.end());
  schedule.erase(std::unique(schedule.begin(), schedule.end()), schedule.end());
  return schedule;
}

}  // namespace

Repair repair(const Problem& problem, const Timetable& old, Options options) {
  check_options(options);
  const search::Budget clock({options.time_limit, {}});
  const model::Instance instance = model::resolve(problem);
  const model::Schedule places = surviving(instance, old);
  search::advice::FewestMoves fewest;
  fewest.is_infeasible = !model::overloads(problem, instance).empty();
  if (!fewest.is_infeasible) {
    fewest = search::advice::fewest_moves(problem, places, [&] {
      return clock.out_of_time() || (options.should_stop && options.should_stop());
    });
  }
  Repair found{{}, fewest.moves - fewest.bound, clock.seconds()};
  Result& result = found.result;
  if (!fewest.schedule) {
    result.status = fewest.is_infeasible ? Status::Infeasible : Status::Unknown;
    result.seconds = clock.seconds();
    return found;
  }
  options.start = model::to_timetable(instance, *fewest.schedule);
  options.time_limit = std::max(0.0, options.time_limit - clock.seconds());
  const Evaluation first = model::evaluate(instance, *options.start);
  if (!first.valid) throw CheckFailure("a repaired timetable failed its check");
  result = solve_weekly(problem, options, [&](encoding::Encoding& encoding) {
    std::vector<cp::Term> moves;
    for (const cp::Lit move : search::advice::post_moves(encoding, places)) {
      if (!fewest.may_move[moves.size()]) encoding.builder().require(~move);
      moves.push_back({move, 1});
    }
    encoding.builder().add_propagator(
        std::make_shared<propagators::WeightedSum>(moves, fewest.moves));
    return cp::Objective();
  });
  if (!result.cost) {  // Time ran out before the search had taken its start in.
    std::tie(result.status, result.timetable, result.cost, result.components) =
        std::tuple(Status::Feasible, *options.start, first.cost, first.components);
  }
  result.first_solution_seconds = found.seconds_for_moves;
  result.seconds += found.seconds_for_moves;
  for (Improvement& step : result.trace) step.seconds += found.seconds_for_moves;
  return found;
}

}  // namespace aula::library
