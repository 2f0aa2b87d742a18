#pragma once

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// The course that a row of the courses sheet is part of, once all have been read.
Course& course_of_row(Reading& reading, const Row& row);
/// The column Load of the courses sheet.
void read_loads(Reading& reading, const std::vector<Row>& rows);

}  // namespace aula::io
