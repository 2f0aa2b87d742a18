#pragma once

#include "library/kind.hpp"
#include "model/weekly/pins.hpp"

namespace aula::library {

/// Proves the fewest moves by cores, without costs, and then solves for the cost under that limit.
Repaired repair_weekly(const Problem& problem, const RepairTask& task, Options options);

/// Solves among the timetables that keep the quotas' old places.
Result solve_with_quotas(const Problem& problem, const Timetable& old,
                         const std::vector<model::Quota>& quotas, const Options& options);

}  // namespace aula::library
