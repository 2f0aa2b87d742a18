#pragma once

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// A row of the groups sheet as several: one for each "A or B" among its Courses, with 'any
/// section' under Elective, and one for the rest.
std::vector<Row> with_sections_apart(const Reading& reading, const Row& row);

}  // namespace aula::io
