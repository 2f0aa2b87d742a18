#pragma once

// A sheet as people lay it out: perhaps a title above the header, empty rows, and headings in any
// case and order.

#include <map>
#include <string>
#include <vector>

#include "aula/error.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/tab.hpp"

namespace aula::io {

struct Column {
  std::string_view name;
  /// Between bars, the likeliest first. One that begins with '!' counts even before `name`.
  std::string_view other_names{};
  std::string_view help{};
};

/// The user's word that a heading means a column.
struct Mapping {
  std::string heading;
  std::string column;
  std::string sheet{};  ///< Empty for any.
  Warning source{};     ///< Where it was said.
  bool is_used = false;
};

/// One row below the header. Its getters throw Error for a cell of the wrong kind.
class Row {
 public:
  struct Value {
    Cell cell;
    std::size_t position = 0;
  };
  using Values = std::map<std::string_view, Value>;

  Row(const Tab& tab, int line, Values values)
      : tab_(&tab), line_(line), values_(std::move(values)) {}

  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] const Tab* tab() const { return tab_; }
  /// In a workbook, these name the column's cell too.
  [[nodiscard]] Warning remark(std::string_view column, const std::string& cause) const;
  [[noreturn]] void fail(std::string_view column, const std::string& cause) const;
  [[noreturn]] void refuse(std::string_view column, const std::string& expected) const;

  [[nodiscard]] bool has(std::string_view column) const { return !text(column).empty(); }
  [[nodiscard]] bool is_merged(std::string_view column) const;
  /// The refusal of a number such as 1.2 where a list such as "1,2" may have been typed.
  [[nodiscard]] std::optional<Error> doubt_of_comma(std::string_view column) const;
  /// Empty for a blank cell.
  [[nodiscard]] const std::string& text(std::string_view column) const;
  [[nodiscard]] const std::string& required(std::string_view column) const;
  /// As required(), but the row's Name stands in for a blank.
  [[nodiscard]] const std::string& id(std::string_view column) const;
  [[nodiscard]] std::optional<int> integer(std::string_view column) const;
  [[nodiscard]] bool flag(std::string_view column) const;
  /// The same row with other text in one cell.
  [[nodiscard]] Row with(std::string_view column, std::string other) const;
  /// The same for text that is part of another cell, which gets the blame for it.
  [[nodiscard]] Row copying(std::string_view source, std::string_view column,
                            std::string part) const;

 private:
  const Tab* tab_;
  int line_;
  Values values_;
};

struct TableOptions {
  std::string_view sheet{};
  std::vector<Mapping>* mappings = nullptr;
  /// Gets the unknown columns, and rows that may not be meant. Without it, no one is told.
  std::vector<Warning>* warnings = nullptr;
};

/// The header is the row that names most of the columns, and the first of them must be among those.
/// The tab must outlive the rows. Throws Error.
std::vector<Row> read_table(const Tab& tab, const std::vector<Column>& columns,
                            const TableOptions& options = {});
/// Whether some row near the top has all these headings.
bool has_headings(const Tab& tab, const std::vector<Column>& columns);

}  // namespace aula::io
