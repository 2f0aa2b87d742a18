#include "search/weekly/job.hpp"

#include <utility>

#include "model/weekly/evaluate.hpp"

namespace aula::search::weekly {

Job::Job(model::Part own, const Config& options, Budget& shared_budget)
    : search::Job<model::Schedule, Config>(options, shared_budget),
      part(std::move(own)),
      blueprint(part.instance),
      scheduling(options.strategy != Strategy::SinglePhase) {
  if (!config.known) return;
  known = part.from_whole(*config.known);
  known_cost = model::evaluate(instance(), *known).cost;
}

Evaluation Job::evaluate(const model::Schedule& schedule) const {
  return model::evaluate(instance(), schedule);
}

std::optional<Cost> Job::extra_cost(const model::Schedule& schedule,
                                    std::optional<Cost> modelled) const {
  if (!config.price) return modelled.value_or(0);
  const std::optional<Cost> price = config.price(part.to_whole(schedule));
  // A model may overpay, where the extension's own literals are not at their cheapest.
  if (modelled && (!price || *price > *modelled))
    throw cp::Unsound("the price function is stricter or dearer than its extension");
  return modelled ? modelled : price;
}

Phase Job::phase() const {
  if (config.strategy == Strategy::SinglePhase) return Phase::Single;
  return scheduling && !board.closed() ? Phase::Schedule : Phase::Compact;
}

Job::Floors Job::floors() const {
  const std::lock_guard lock(mutex_);
  return floors_;
}

Cost Job::agreed_ceiling(bool with_room_variables) {
  const std::lock_guard lock(mutex_);
  return ceilings_.try_emplace(with_room_variables, board.cost()).first->second;
}

void Job::offer_times(Times times) {
  const std::lock_guard lock(mutex_);
  if (times.cost >= offered_times_cost_) return;
  offered_times_cost_ = times.cost;
  offered_times_ = std::move(times);
}

std::optional<Job::Times> Job::take_times() {
  const std::lock_guard lock(mutex_);
  offered_times_cost_ = kInfinite;
  return std::exchange(offered_times_, std::nullopt);
}

void Job::set_floors(std::vector<Floor> floors) {
  const std::lock_guard lock(mutex_);
  floors_ = std::make_shared<const std::vector<Floor>>(std::move(floors));
}

}  // namespace aula::search::weekly
