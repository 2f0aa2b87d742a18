#include "search/weekly/job.hpp"

#include "model/evaluate.hpp"

namespace aula::search::weekly {

Job::Job(model::Part own, const Config& options, Budget& shared_budget,
         std::function<void()> on_change)
    : part(std::move(own)),
      blueprint(part.instance),
      config(options),
      budget(shared_budget),
      board(std::move(on_change)),
      scheduling(options.strategy != Strategy::SinglePhase) {
  if (!config.known) return;
  known = part.from_whole(*config.known);
  known_cost = model::evaluate(instance(), *known).cost;
}

bool Job::submit(model::Schedule schedule, std::optional<Cost> claimed, Cost extension_cost) {
  const Evaluation verdict = model::evaluate(instance(), schedule);
  if (!verdict.valid) {
    throw cp::Unsound("the search made an invalid timetable: " +
                      verdict.violations.front().message);
  }
  if (claimed && *claimed != verdict.cost) {
    throw cp::Unsound("the search priced a timetable at " + std::to_string(*claimed) +
                      " instead of " + std::to_string(verdict.cost));
  }
  return board.offer(std::move(schedule), verdict.cost + extension_cost);
}

void Job::raise_bound(Cost bound) {
  if (bound > known_cost) throw cp::Unsound("a bound excludes the known solution");
  board.raise_bound(bound);
}

}  // namespace aula::search::weekly
