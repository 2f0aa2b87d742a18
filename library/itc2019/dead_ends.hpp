#pragma once

#include "aula/plan.hpp"

namespace aula::library {

/// The classes that have no place, and the requested courses that nobody can attend. Each leaves
/// an ITC 2019 problem without a timetable, whatever else it says.
std::vector<Diagnosis::Reason> itc2019_dead_ends(const Problem& problem);

}  // namespace aula::library
