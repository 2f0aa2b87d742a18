#pragma once

// The grids of a timetable's workbook only show its list. Nothing is read from them, so an edit to
// one has to be noticed and refused.

#include <string>
#include <vector>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// A record of what the cells of one grid held, for hidden rows at its end.
class GridSeal {
 public:
  /// Rows and columns count from 0.
  void note(int row, int column, const std::string& text);
  [[nodiscard]] const std::vector<std::string>& rows() const { return rows_; }

 private:
  std::vector<std::string> rows_;
};

/// Whether the tab is one of weeks as Aula writes them, and not a user's own of the same name.
bool is_grid(const Tab& tab);

/// Throws Error, naming the cell. Grids without a seal are compared with each other, since the list
/// beside them may have been edited rightly.
void refuse_edited_grids(const std::vector<Tab>& tabs, const Tab& list);

}  // namespace aula::io
