#pragma once

#include "aula/timetable.hpp"
#include "model/weekly/instance.hpp"

namespace aula::library {

/// Moves lectures that ask for no type of room out of special rooms, into plain ones that stand
/// empty, where that changes no cost. `timetable` is valid, and so is the result.
Timetable in_plain_rooms(const Problem& problem, const model::Instance& instance,
                         Timetable timetable);

}  // namespace aula::library
