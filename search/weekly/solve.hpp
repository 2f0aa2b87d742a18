#pragma once

#include <memory>

#include "search/board.hpp"
#include "search/budget.hpp"
#include "search/weekly/config.hpp"

namespace aula::search::weekly {

enum class Phase { Schedule, Compact, Single, Components };

/// The state of a search.
struct Standing {
  Phase phase = Phase::Schedule;
  double seconds = 0;
  double work_units = 0;
  std::shared_ptr<const model::Schedule> schedule;  ///< Null until there is one.
  Cost cost = kInfinite;
  Cost bound = 0;  ///< kInfinite when there is proven to be no schedule.
};

/// Both are called on the thread that called solve().
struct Observer {
  std::function<void(const Standing&)> on_change = [](const Standing&) {};
  std::function<bool()> should_stop = [] { return false; };
};

/// Solves the instance's independent parts side by side, each with a portfolio of workers.
Standing solve(const model::Instance& instance, const Config& config, Limits limits,
               const Observer& observer);

/// Khorramizadeh's reduction: the components of the teachers' graph, in order of priority, each
/// on as few rooms as will do and in the slots that those before it have left.
Standing solve_by_components(const model::Instance& instance, const Config& config, Limits limits,
                             const Observer& observer);

}  // namespace aula::search::weekly
