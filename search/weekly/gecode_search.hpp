#pragma once

// The second engine's search: Gecode's restart-based search over the same encoding. Most restarts
// are LNS steps around the best timetable; every few, one is a complete search, which leaves
// no-goods behind and, if it is ever exhausted, a proof.

#include "search/portfolio/portfolio.hpp"
#include "search/weekly/job.hpp"

namespace aula::search::weekly {

std::unique_ptr<Worker> make_gecode_search(Job& job, std::uint64_t seed);

}  // namespace aula::search::weekly
