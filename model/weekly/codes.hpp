#pragma once

// One class under several codes. An instance has it once, under the first of them, and a timetable
// has each of its lectures once for each code.

#include <vector>

#include "aula/timetable.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

/// Adds a violation for each further code whose lectures are not where its class's are.
void check_codes(const Instance& instance, const Timetable& timetable,
                 std::vector<Violation>& faults);

/// For each lecture of the timetable, the position of the same one under its class's first code;
/// kNone where there is none.
std::vector<int> under_first_codes(const Problem& problem, const Timetable& timetable);

/// For each lecture of the timetable, its position in the schedule that to_whole_schedule() makes
/// of it. A further code's has that of its class's lecture, or kNone.
std::vector<int> positions_in_schedule(const Instance& instance, const Timetable& timetable);

}  // namespace aula::model
