#pragma once

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// Makes one class of the courses that the column Held with joins, and of those that must have the
/// same time and the same room. The rows that say the latter are taken out of `rules`.
void read_joint_classes(Reading& reading, const std::vector<Row>& courses, std::vector<Row>& rules);

}  // namespace aula::io
