#pragma once

// Simulated annealing over valid timetables. A few short runs give good timetables early; then one
// run takes most of what is left of the budget, since one slow cooling beats several fast ones.

#include "search/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

std::unique_ptr<Worker> make_annealer(Job& job, std::uint64_t seed);

/// Improves the rooms of a valid schedule without touching its times, and returns the work taken.
Work anneal_rooms(const Job& job, model::Schedule& schedule, std::uint64_t seed);

}  // namespace aula::search::weekly
