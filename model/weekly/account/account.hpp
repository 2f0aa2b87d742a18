#pragma once

// Both throw Error if a lecture is not one of the problem's.

#include "model/account.hpp"

namespace aula::model {

/// They add up to the timetable's cost. Dearest first.
std::vector<Charge> charges(const Problem& problem, const Timetable& timetable);

/// In order of time. `lecture` is a position in the timetable.
std::vector<Opening> openings(const Problem& problem, const Timetable& timetable, int lecture);

}  // namespace aula::model
