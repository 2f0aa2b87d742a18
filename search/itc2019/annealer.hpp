#pragma once

// Simulated annealing over valid timetables, of classes and of students by turns. A few short runs
// give good timetables early and the scale of the costs; then one run takes most of the budget.

#include "search/itc2019/kind.hpp"
#include "search/portfolio.hpp"

namespace aula::search::itc2019 {

std::unique_ptr<Worker> make_annealer(Job& job, std::uint64_t seed);

}  // namespace aula::search::itc2019
