#pragma once

#include "io/sheets/cells/table.hpp"

namespace aula::io {

/// Fills in the problem's name, days, slots and calendar. `rows` is not empty.
void read_week(const std::vector<Row>& rows, Problem& problem);

}  // namespace aula::io
