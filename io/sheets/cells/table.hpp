#pragma once

// A row of one of Aula's own sheets.

#include <string>
#include <vector>

#include "aula/error.hpp"
#include "io/sheets/cells/headings.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/sheets/files/tab.hpp"
#include "io/sheets/recipe/doubts.hpp"

namespace aula::io {

/// One row below the header. Its getters throw Error for a cell of the wrong kind.
class Row {
 public:
  struct Value {
    Cell cell;
    std::size_t position = 0;
  };

  /// By column. They are so few that to go through them is the quickest way to find one.
  struct Values : std::vector<std::pair<std::string_view, Value>> {
    /// Null if there is none.
    [[nodiscard]] const Value* under(std::string_view column) const;
    /// Adds a blank one if there is none.
    Value& operator[](std::string_view column);
  };

  /// Only a row that has `doubts` can ask.
  Row(const Tab& tab, int line, Values values, std::string_view sheet = {},
      Doubts* doubts = nullptr)
      : tab_(&tab), line_(line), values_(std::move(values)), sheet_(sheet), doubts_(doubts) {}

  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] const Tab* tab() const { return tab_; }
  [[nodiscard]] std::string_view sheet() const { return sheet_; }
  [[nodiscard]] const Values& values() const { return values_; }
  /// In a workbook, these name the column's cell too.
  [[nodiscard]] Warning remark(std::string_view column, const std::string& cause) const;
  [[noreturn]] void fail(std::string_view column, const std::string& cause) const;
  [[noreturn]] void refuse(std::string_view column, const std::string& expected) const;
  /// As in Doubts.
  [[nodiscard]] Chosen settle(std::string_view column, const Doubt& doubt) const;
  void ask(std::string_view column, const std::string& kind, const std::string& text,
           std::vector<Question::Answer> answers) const;
  /// Such as "'1A/1B' under Groups".
  [[nodiscard]] std::string cited(std::string_view column) const;

  [[nodiscard]] bool has(std::string_view column) const { return !text(column).empty(); }
  [[nodiscard]] bool is_merged(std::string_view column) const;
  /// Whether the cell is a number such as 1.2, where a list such as "1,2" may have been typed.
  [[nodiscard]] bool may_be_list(std::string_view column) const;
  /// Empty for a blank cell.
  [[nodiscard]] const std::string& text(std::string_view column) const;
  [[nodiscard]] const std::string& required(std::string_view column) const;
  /// As required(), but the row's Name stands in for a blank.
  [[nodiscard]] const std::string& id(std::string_view column) const;
  [[nodiscard]] std::optional<int> integer(std::string_view column) const;
  [[nodiscard]] bool flag(std::string_view column) const;
  void set(std::string_view column, std::string other);
  /// The same row with other text in one cell.
  [[nodiscard]] Row with(std::string_view column, std::string other) const;
  /// The same for text that is part of another cell, which gets the blame for it.
  [[nodiscard]] Row copying(std::string_view source, std::string_view column,
                            std::string part) const;

 private:
  const Tab* tab_;
  int line_;
  Values values_;
  std::string_view sheet_;
  Doubts* doubts_;
};

}  // namespace aula::io
