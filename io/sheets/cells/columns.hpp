#pragma once

// The sheets and their columns.

#include "io/sheets/cells/headings.hpp"

namespace aula::io {

struct SheetLayout {
  std::string_view name;
  std::string_view other_names;  ///< Between bars.
  std::string_view help;
  std::vector<Column> columns;
};

const std::vector<SheetLayout>& sheet_layouts();
const SheetLayout& layout_of(std::string_view sheet);
bool is_sheet_name(std::string_view name);
/// The sheet that a tab or a file of this title is; empty if it is none.
std::string_view sheet_called(const std::string& title);

/// Whether several of a tab's columns may stand for this one, which then has all that they say.
bool adds_up(std::string_view column);
/// Whether Aula 0.2.0 did not know the column, and so ignored it.
bool is_recent(std::string_view column);

}  // namespace aula::io
