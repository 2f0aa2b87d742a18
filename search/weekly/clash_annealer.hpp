#pragma once

// Annealing over times in which lectures may clash (see clash_state.hpp). It stays near the one
// temperature at which timetables take shape, and hands on the valid ones that it passes through.
//
// All of a university is seldom valid at once, so a large instance is annealed one closely knit
// region at a time, while the other lectures follow the best timetable.

#include "search/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

/// The job must be one that ClashState suits.
std::unique_ptr<Worker> make_clash_annealer(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly
