#pragma once

#include <map>
#include <string>

#include "aula/changes.hpp"

namespace aula::model {

std::map<std::string, Timetable> placements_by_course(const Timetable& timetable);

/// For masks as in Placement::weeks.
bool is_same_weeks(const std::string& a, const std::string& b);
/// Whether two lectures have the same time, weeks, rooms and chosen teacher.
bool is_same_place(const Placement& a, const Placement& b);

/// A course's lectures are told apart by their places, not by their indices.
Changes changes(const Timetable& old, const Timetable& now);

}  // namespace aula::model
