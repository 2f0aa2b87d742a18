#pragma once

// The list of an ITC 2019 timetable. A timetable also says who attends each class, but a list is
// handed out, so it names nobody. Its Enrolment cell, such as "5 x31", counts the students who ask
// for the class's course, and then has a bit for each in the instance's order, four to a digit.

#include "aula/io.hpp"
#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// One for each class of the timetable, all of which the problem must have.
std::vector<std::string> enrolment_cells(const Problem& problem, const Timetable& timetable);

/// Throws Error.
TimetableFile read_class_list(const Problem& problem, const Tab& tab);

}  // namespace aula::io
