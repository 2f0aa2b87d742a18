#pragma once

// Meeting patterns: those of the column Patterns, and those that days with their own bells make.

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// Whether the lectures of this row of the courses sheet keep to a pattern.
bool has_patterns(const Reading& reading, const Row& row);
/// Gives the course those that keep the row's Fixed day and Fixed start, and returns the row
/// without these two.
Row add_patterns(const Reading& reading, const Row& row, Course& course);

/// In a week that is cut, makes prices and rules count each day's own periods in place of slots,
/// and refuses the rules that cannot.
void count_in_periods(Reading& reading);

}  // namespace aula::io
