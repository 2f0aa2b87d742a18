#pragma once

// The sheets and their columns.

#include "io/sheets/cells/table.hpp"

namespace aula::io {

struct SheetLayout {
  std::string_view name;
  std::string_view other_names;  ///< Between bars.
  std::string_view help;
  std::vector<Column> columns;
};

const std::vector<SheetLayout>& sheet_layouts();
const SheetLayout& layout_of(std::string_view sheet);

}  // namespace aula::io
