#pragma once

// model/account.hpp for ITC 2019. A class that moves keeps its students.

#include "model/account.hpp"
#include "model/itc2019/instance.hpp"

namespace aula::model::itc2019 {

std::vector<Charge> charges(const Instance& instance, const Timetable& timetable);
std::vector<Opening> openings(const Instance& instance, const Timetable& timetable, int lecture);

}  // namespace aula::model::itc2019
