#include "search/weekly/job.hpp"

#include "model/weekly/evaluate.hpp"
#include "search/verdict.hpp"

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
  require_agreement(verdict, claimed);
  const bool is_better = board.offer(std::move(schedule), verdict.cost + extension_cost);
  if (is_better) improved_at = budget.spent();
  return is_better;
}

double Job::hope_of_better() const {
  // A timetable that has stood for several times as long as it took to find is often optimal, and
  // the more so the nearer the bound has come.
  const double patience = 2 * (improved_at + 1);
  const double staleness = std::min(1.0, patience / (budget.spent() + 1));
  const auto cost = static_cast<double>(board.cost());
  const double gap = (cost - static_cast<double>(board.bound())) / std::max(cost, 1.0);
  return std::max({0.1, staleness * staleness, std::min(0.5, 1.5 * gap)});
}

Job::Floors Job::floors() const {
  const std::lock_guard lock(mutex_);
  return floors_;
}

void Job::set_floors(std::vector<Floor> floors) {
  const std::lock_guard lock(mutex_);
  floors_ = std::make_shared<const std::vector<Floor>>(std::move(floors));
}

void Job::raise_bound(Cost bound) {
  if (bound > known_cost) throw cp::Unsound("a bound excludes the known solution");
  board.raise_bound(bound);
}

}  // namespace aula::search::weekly
