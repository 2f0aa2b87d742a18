#pragma once

// A CSV file as spreadsheet programs save it: with commas, semicolons or tabs, perhaps a title
// above the header, empty rows, and column names in any case and order.

#include <map>
#include <string>
#include <vector>

#include "io/text.hpp"

namespace aula::io {

struct Column {
  std::string_view name;
  std::vector<std::string_view> other_names{};
};

/// One row below the header. Its getters throw Error for a cell of the wrong kind.
class Row {
 public:
  Row(const std::string& file, int line, std::map<std::string_view, std::string> cells)
      : file_(&file), line_(line), cells_(std::move(cells)) {}

  [[nodiscard]] int line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void refuse(std::string_view column, const std::string& expected) const;

  [[nodiscard]] bool has(std::string_view column) const { return cells_.contains(column); }
  /// Empty for a blank cell.
  [[nodiscard]] std::string text(std::string_view column) const;
  [[nodiscard]] std::string required(std::string_view column) const;
  [[nodiscard]] std::optional<int> integer(std::string_view column) const;
  [[nodiscard]] bool flag(std::string_view column) const;

 private:
  const std::string* file_;
  int line_;
  std::map<std::string_view, std::string> cells_;  // Those that are not blank.
};

/// The header is the row that names most of the columns. Any other column is refused, unless it is
/// for notes. The source must outlive the rows.
std::vector<Row> read_table(const Source& source, const std::vector<Column>& columns);

/// Also takes "30.0" and "30,00", as a spreadsheet may show a whole number.
std::optional<int> parse_whole_number(std::string_view text);
/// Lower case, without spaces, hyphens and underscores.
std::string simplified(std::string_view name);

}  // namespace aula::io
