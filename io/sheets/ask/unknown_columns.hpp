#pragma once

#include "io/sheets/ask/column_gaps.hpp"

namespace aula::io {

/// Asks of each column that Aula does not know and that could stand for something missing, and
/// notes the others. Returns whether the rows can be read meanwhile. Throws Error.
bool ask_of_unknown_columns(const Grid& grid, const Recipe& recipe, const Surroundings& around,
                            std::vector<Warning>& warnings);

}  // namespace aula::io
