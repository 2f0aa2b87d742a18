#pragma once

// A list of courses as people type it. Each function settles some doubts, and rewrites the rows in
// the words that leave none.

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// Ids that are blank or differ in case, counts of lectures and weeks, electives, blank groups.
void settle_course_cells(Reading& reading, std::vector<Row>& rows, const std::vector<Row>& groups);
/// Joint groups that are shortened, words such as "all", and names with commas.
void settle_group_cells(Reading& reading, std::vector<Row>& rows);
/// Whether what is between the commas of a cell looks like no list, beside the names that stand
/// alone in others, by their folded text.
bool may_be_one_name(const std::vector<std::string>& parts,
                     const std::map<std::string, std::string>& alone);
/// Commas and slashes, and the teachers of batches.
void settle_teacher_cells(Reading& reading, std::vector<Row>& rows);
/// Words such as Online, numbers in brackets, and types without a sheet of rooms.
void settle_room_cells(Reading& reading, std::vector<Row>& rows);
/// Rows of one course that are merged, repeated, alike, or without lectures.
void settle_course_rows(Reading& reading, std::vector<Row>& rows, const std::vector<Row>& groups);
/// A number such as 1.2 where a list of ids may have been typed.
void settle_decimal_commas(const Reading& reading, std::vector<Row>& courses,
                           std::vector<Row>& groups);
void settle_electives(std::vector<Row>& rows);
/// Names that hold other groups' names. Comes once the groups have their courses.
void settle_group_names(Reading& reading, const std::vector<Row>& courses,
                        const std::vector<Row>& groups);

}  // namespace aula::io
