#pragma once

// ITC 2019's side of annealing: moves of classes and of students by turns, through valid
// timetables.

#include "search/itc2019/kind.hpp"
#include "search/local/annealing.hpp"

namespace aula::search::itc2019 {

std::unique_ptr<Walk> make_walk(Job& job, std::uint64_t seed);

}  // namespace aula::search::itc2019
