#pragma once

// The first timetable. Each lecture goes where it breaks least, the hardest first. What is then
// broken is repaired by the annealer's moves, each starting from a lecture that is to blame. The
// weight of a rule rises for as long as it stays broken, until breaking others is the lighter way.

#include "search/portfolio/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly::local {

std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly::local
