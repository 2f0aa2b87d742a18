#pragma once

// A tab as a table: its headings, and below them rows of as many cells. A recipe's steps work on
// it.

#include "io/sheets/cells/columns.hpp"
#include "io/sheets/recipe/doubts.hpp"

namespace aula::io {

constexpr std::size_t kMostGridCells = 5'000'000;

struct GridHeading {
  std::string text{};          ///< Empty where the tab has none.
  std::string own{};           ///< As the tab has it.
  std::string letter{};        ///< Empty for a column that a step has made.
  const Step* said = nullptr;  ///< The step that named it.
  bool is_used = false;        ///< Whether a step has read it.
  bool is_spilled = false;     ///< Whether it lies past the end of a CSV file's header.
};

struct GridRow {
  int line = 0;
  std::vector<Cell> cells{};
  bool is_hidden = false;
  bool is_merged = false;  ///< Whether it is one cell across the table.
  std::string alone{};     ///< The text of its one filled cell, if the tab has just one there.
};

class Grid {
 public:
  /// Finds the header, where the recipe does not say. The arguments must outlive this.
  Grid(const Tab& source, const SheetLayout& layout, const Recipe& recipe, Doubts& open);

  [[nodiscard]] bool obeys(const Step& step) const;
  /// For each heading the sheet's column that it stands for, or nothing.
  [[nodiscard]] std::vector<std::string_view> columns() const;
  /// Those that the name is the heading of; else those that it stands for, or is the letter of.
  [[nodiscard]] std::vector<std::size_t> find(const Wording& name) const;
  /// What a recipe should call the column.
  [[nodiscard]] std::string name_of(std::size_t at) const;
  /// In a workbook, its cause names the cell.
  [[nodiscard]] Warning place(const GridRow& row, std::size_t at) const;
  /// The cell as `column` takes it. Asks where it holds one thing and shows another, and throws
  /// Error where it has no value.
  [[nodiscard]] Cell meant(const GridRow& row, std::size_t at, std::string_view column) const;

  const Tab* tab;
  std::string_view sheet;
  Headings known;
  Doubts* doubts;
  int header_line = 0;  ///< 0 if there is none.
  std::string title;    ///< The last row of one cell above the header.
  std::vector<GridHeading> headings;
  std::vector<GridRow> rows;
  std::size_t copied_bytes = 0;  ///< By steps.

 private:
  void fill(const std::vector<Record>& records, const Record& header);
};

}  // namespace aula::io
