#pragma once

// Students who are listed one by one, and the rules on them.

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// Whether a sheet of groups has a column Student in place of Group, and so holds enrolments.
bool lists_students(const Tab& tab);
/// Comes after the groups, to whose students a course's own are added.
void read_enrolments(Reading& reading, const std::vector<Row>& rows);
/// Without such a rule, sheets charge 1 for each conflict.
bool is_of_student_conflicts(const Distribution& rule);
/// Takes out of the rules sheet, and reads, the rows that are for each student.
void read_student_rules(Reading& reading, std::vector<Row>& rules);

}  // namespace aula::io
