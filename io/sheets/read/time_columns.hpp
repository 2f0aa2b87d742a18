#pragma once

// Columns that say in one cell what takes rows of wishes or of lectures.

#include "io/sheets/read/reading.hpp"

namespace aula::io {

/// Adds the wishes that the row's Available, Unavailable and Preferred stand for. They bind whom
/// the row names in the columns of the wishes sheet.
void add_own_wishes(Reading& reading, const Row& row);
/// The same for a sheet of teachers, groups or rooms, whose ids are under `column`.
void add_own_wishes(Reading& reading, const std::vector<Row>& rows, std::string_view column);
/// The rows of the wishes sheet, with only Days, From and To for their times.
std::vector<Row> plain_wishes(Reading& reading, const std::vector<Row>& rows);
/// Gives a row to each meeting that Day, Start, End and Period numbers tell of.
void list_meetings(Reading& reading, std::vector<Row>& rows);

}  // namespace aula::io
