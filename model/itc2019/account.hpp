#pragma once

// The accounts of an ITC 2019 timetable. A class that moves keeps its students.

#include "model/account.hpp"
#include "model/itc2019/instance.hpp"

namespace aula::model::itc2019 {

/// Dearest first. The timetable lists each class at most once.
std::vector<Charge> charges(const Instance& instance, const Timetable& timetable);
std::vector<Opening> openings(const Instance& instance, const Timetable& timetable, int lecture);

}  // namespace aula::model::itc2019
