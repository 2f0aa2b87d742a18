#pragma once

// Which of a sheet's columns a heading stands for, in any case and order, and by any common name.

#include <map>
#include <string>
#include <vector>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// The column of whatever Aula is not to read.
constexpr std::string_view kNotes = "Notes";
constexpr int kLastHeaderLine = 50;

struct Column {
  std::string_view name;
  /// Between bars, the likeliest first. One that begins with '!' counts even before `name`.
  std::string_view other_names{};
  std::string_view help{};
};

class Headings {
 public:
  explicit Headings(std::vector<Column> columns);

  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }
  /// Empty if the heading could name no column.
  [[nodiscard]] std::string_view first_meaning(const std::string& heading) const;
  /// For each heading its column, or nothing. None but Notes comes twice, and none of `taken`.
  [[nodiscard]] std::vector<std::string_view> columns_of(
      const std::vector<std::string>& headings, std::vector<std::string_view> taken = {}) const;
  /// How many of its cells name a column other than Notes.
  [[nodiscard]] std::size_t count_named(const Record& record) const;

 private:
  std::vector<std::string_view> names_;
  std::vector<std::pair<std::string, std::string_view>> meanings_;  // The strongest first.
  std::map<std::string, std::string_view> strongest_;
};

/// Without case, spaces and dots, and without a last letter that may only make it plural.
std::string heading_key(std::string_view heading);
/// Whether some row near the top has all these headings.
bool has_headings(const Tab& tab, const std::vector<Column>& columns);

}  // namespace aula::io
