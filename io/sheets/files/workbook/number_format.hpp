#pragma once

// The format codes of Office Open XML (ECMA-376, part 1, 18.8.30 and 18.8.31).

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/files/tab.hpp"

namespace aula::io {

/// One of the parts of a code that lie between semicolons.
struct FormatSection {
  enum class Kind { Number, Text, Date, Weekday, Clock, MinutesAndSeconds, Elapsed };
  struct Piece {
    /// One of 0 # ? for a digit, the point, a comma, G for the whole value, or a space for `text`.
    char sign = ' ';
    std::string text{};
  };

  Kind kind = Kind::Number;
  std::vector<Piece> pieces{};
  std::string comparison{};  ///< Such as "<=", if the section has a condition.
  double bound = 0;
  double scale = 1;
  bool groups_thousands = false;
  bool has_long_weekday = false;
};

/// Shows values as a spreadsheet in English does, since a workbook does not say in which language
/// it was seen. But dates are always 2027-01-03, times 09:30, and fractions and powers decimals.
class NumberFormat {
 public:
  explicit NumberFormat(std::string_view code = "General");
  /// One of those whose code a workbook need not state.
  static NumberFormat built_in(int id);

  /// A date is a number of days since `epoch`, which itself counts from 1899-12-30.
  [[nodiscard]] Cell cell(double value, int epoch = 0) const;
  [[nodiscard]] std::string shown(std::string text) const;
  [[nodiscard]] bool is_for_dates_or_times() const;

 private:
  [[nodiscard]] const FormatSection* section_for(double value) const;

  std::vector<FormatSection> numbers_;
  std::optional<FormatSection> text_;
};

}  // namespace aula::io
