#pragma once

// Simulated annealing over valid timetables, of classes and of students by turns. A few short runs
// give good timetables early and the scale of the costs; then one run takes most of the budget.

#include "search/portfolio.hpp"
#include "search/term/job.hpp"

namespace aula::search::term {

std::unique_ptr<Worker> make_annealer(Job& job, std::uint64_t seed);

}  // namespace aula::search::term
