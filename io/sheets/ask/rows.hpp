#pragma once

#include "io/sheets/cells/table.hpp"
#include "io/sheets/recipe/grid.hpp"
#include "model/faults.hpp"

namespace aula::io {

/// The grid's rows under Aula's own columns, less those that are blank, headings or totals. Under
/// Notes is the text of all other columns.
std::vector<Row> rows_of(const Grid& grid, const std::vector<std::string>& day_names,
                         model::Faults& faults, std::vector<Warning>& warnings);

}  // namespace aula::io
