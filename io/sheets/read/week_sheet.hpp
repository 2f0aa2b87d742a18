#pragma once

#include "io/sheets/cells/week.hpp"

namespace aula::io {

/// Fills in the problem's name, days, slots and calendar. `rows` is not empty.
SheetWeek read_week(const std::vector<Row>& rows, Problem& problem);

}  // namespace aula::io
