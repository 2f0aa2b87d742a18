#pragma once

// How a column takes a workbook's cell, which holds one thing and may show another.

#include <string>
#include <string_view>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// A name is as shown, but a column of numbers sees through their separators.
Cell as_meant_under(std::string_view column, Cell cell);
/// Why Aula cannot use the cell, to follow its quoted text; empty if it can.
std::string fault_of(const Cell& cell);
/// Whether it is a number such as 1.2, which a spreadsheet with a decimal comma makes of "1,2".
bool may_be_two_items(const Cell& cell);

}  // namespace aula::io
