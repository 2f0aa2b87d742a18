#pragma once

// Two lines of timetables (lineage.hpp) seldom end alike, and each may be the better one in some
// corner. Mixing them seldom finds an improvement, but costs next to nothing. Of a large timetable
// only one corner is mixed, and a job that is annealed region by region has no recombiner.

#include "search/portfolio/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

/// Each time that a line ends, it seeks the cheapest mixture of the best timetable and the ends of
/// the latest lines. A course may take only times that it has in one of them, which leaves a model
/// so small that all the meetings on which they differ can be freed at once.
std::unique_ptr<Worker> make_recombiner(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly
