#pragma once

// One sheet as it was saved: a CSV file, or a tab of a workbook.

#include <optional>
#include <string>
#include <vector>

#include "io/text.hpp"

namespace aula::io {

constexpr std::size_t kMostRows = 1'000'000;
constexpr std::size_t kMostColumns = 20'000;

struct Cell {
  enum class Origin {
    Typed,
    Merged,        ///< A copy of the cell above, with which it is merged.
    Wide,          ///< Merged with the cells to its right.
    Date,          ///< Its text is such as 2027-01-03.
    Broken,        ///< A formula that failed.
    Uncalculated,  ///< A formula whose value was not saved.
    Garbled,       ///< It held what is no text, which is now U+FFFD.
    Rounded,       ///< Its format hides part of its number or time.
    Sum,           ///< A formula that adds up the cells above.
    Totals,        ///< In a row that the spreadsheet knows for one of totals.
  };

  std::string text{};  ///< What the spreadsheet shows.
  Origin origin = Origin::Typed;
  std::string number{};  ///< The number behind the text, if any, as in 1200.5.
  int position = 0;      ///< Its column in the tab, once a recipe may move it.
};

struct Record {
  int line = 0;
  std::vector<Cell> cells{};
  bool is_hidden = false;
  bool is_closed = true;  ///< False if a quotation runs to the end of the file.
  std::size_t width = 0;  ///< In a CSV file, with the empty cells at its end.
};

struct Tab {
  Tab() = default;
  Tab(Source source) : name(std::move(source.name)), text(std::move(source.text)) {}

  std::string name;  ///< To blame in errors: "rooms.csv" or "faculty.xlsx[rooms]".
  /// A CSV file stays text until its columns are known, as they tell its separator.
  std::string text;
  std::optional<std::vector<Record>> records;  ///< A workbook's, in the order of their lines.
  std::string title;                           ///< What the tab or the file is called.
  bool is_hidden = false;

  [[nodiscard]] int last_line() const;
};

/// Such as "C7"; columns count from 0.
std::string cell_name(std::size_t column, int line);

}  // namespace aula::io
