#pragma once

// The first timetable. Each lecture or bundle goes where it breaks least, the hardest first. What
// is then broken is repaired by the annealer's own moves and weights, with costs left out, and
// nearly every move starting from a lecture that is to blame.

#include "search/portfolio/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly::local {

std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly::local
