#pragma once

#include "io/sheets/recipe/grid.hpp"

namespace aula::io {

using Columns = std::vector<std::size_t>;

/// Takes a step that changes cells, rows or columns, on the columns that it names. Throws Error.
void reshape(Grid& grid, const Columns& columns, const Recipe& recipe, const Step& step);

}  // namespace aula::io
