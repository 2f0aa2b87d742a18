#pragma once

// The first timetable. Each waiting class takes the place where the rules that it breaks weigh
// least, and the classes on the other side of those rules wait in turn. A pair's weight grows each
// time that one evicts the other, which drives the search out of its cycles.

#include "search/itc2019/kind.hpp"
#include "search/portfolio/portfolio.hpp"

namespace aula::search::itc2019 {

std::unique_ptr<Worker> make_constructor(Job& job, std::uint64_t seed);

}  // namespace aula::search::itc2019
