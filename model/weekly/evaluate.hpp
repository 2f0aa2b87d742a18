#pragma once

#include <optional>
#include <span>

#include "aula/timetable.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

/// Every broken hard rule and the cost by component. The meetings lie within the week.
Evaluation evaluate(const Instance& instance, const Schedule& schedule);

/// The same for a timetable as users give it, which may name anything and lie anywhere.
Evaluation evaluate(const Instance& instance, const Timetable& timetable);

/// Why these are not the lectures that the course asks for; empty if they are.
std::string shape_fault(const Course& course, const Schedule& held);

/// The price of the cheapest block that holds all of a course's meetings, if there is one.
std::optional<Cost> block_price(const Course& course, std::span<const Meeting> meetings);

/// The meetings of each course.
std::vector<Schedule> by_course(const Instance& instance, const Schedule& schedule);
Schedule meetings_of(const std::vector<int>& courses, const std::vector<Schedule>& by_course);

/// In the order of courses, then lectures, then time. Those under further codes come last.
Timetable to_timetable(const Instance& instance, Schedule schedule);

/// Leaves out the placements that name no course, room or time of the instance, and adds a
/// violation to `faults` for each. It also leaves out those under a class's further codes. The
/// others keep their order, and companions come after them all.
Schedule to_schedule(const Instance& instance, const Timetable& timetable,
                     std::vector<Violation>& faults);
/// The same, but throws Error rather than leave any out.
Schedule to_whole_schedule(const Instance& instance, const Timetable& timetable);

}  // namespace aula::model
