#pragma once

#include "search/portfolio/standing.hpp"
#include "search/weekly/config.hpp"

namespace aula::search::weekly {

using Standing = search::Standing<model::Schedule>;
using Observer = search::Observer<model::Schedule>;

/// Solves the instance's independent parts side by side, each with a portfolio of workers.
Standing solve(const model::Instance& instance, const Config& config, Limits limits,
               const Observer& observer);

/// Khorramizadeh's reduction: the components of the teachers' graph, in order of priority, each
/// on as few rooms as will do and in the slots that those before it have left.
Standing solve_by_components(const model::Instance& instance, const Config& config, Limits limits,
                             const Observer& observer);

}  // namespace aula::search::weekly
