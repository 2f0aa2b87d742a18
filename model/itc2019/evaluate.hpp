#pragma once

#include <optional>

#include "aula/timetable.hpp"
#include "model/account.hpp"
#include "model/itc2019/rules.hpp"

namespace aula::model::itc2019 {

/// Every broken hard rule, and the cost. `charges` gets its items, with classes for positions.
Evaluation evaluate(const Instance& instance, const Solution& solution,
                    std::vector<Charge>* charges = nullptr);
/// The same for a timetable as users give it, which may name anything.
Evaluation evaluate(const Instance& instance, const Timetable& timetable);

/// Nothing for a class that is not placed.
std::optional<Place> place_of(const Instance& instance, const Solution& solution, int index);

/// A class at one of its times, without room and students.
Placement placement_at(const Instance& instance, int index, const Time& time);
/// In the order of the classes.
Timetable to_timetable(const Instance& instance, const Solution& solution);
/// Leaves out whatever is not among the instance's options, and adds a violation for each.
Solution to_solution(const Instance& instance, const Timetable& timetable,
                     std::vector<Violation>& faults);

}  // namespace aula::model::itc2019
