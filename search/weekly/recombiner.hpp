#pragma once

#include "search/portfolio/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

/// Each time that a line ends, it seeks the cheapest mixture of the best timetable and the ends of
/// the latest lines. A course may take only times that it has in one of them, which leaves a model
/// so small that all the meetings on which they differ can be freed at once.
std::unique_ptr<Worker> make_recombiner(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly
