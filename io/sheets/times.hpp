#pragma once

// Days, clock times and lengths as people write them in cells.

#include "io/sheets/table.hpp"

namespace aula::io {

/// Minutes from midnight for "9:00", "09:00:00", "9.00", "9h30", "9 AM" or "9".
std::optional<int> parse_clock(std::string_view typed);
/// 0 for "Monday", "mon" or "Mo", and so on; nothing for any other name.
std::optional<int> parse_weekday(std::string_view typed);

/// The week that the sheets speak of.
class SheetWeek {
 public:
  /// From the rows of week.csv. Fills in the problem's days, slots and calendar.
  SheetWeek(const std::vector<Row>& rows, Problem& problem);

  /// The columns Days, From and To, each of which may be blank.
  [[nodiscard]] Span span(const Row& row) const;
  [[nodiscard]] int day(const Row& row, const std::string& name) const;
  /// The slot that begins at the cell's time, or the number of slots for the end of the day.
  [[nodiscard]] int slot(const Row& row, std::string_view column) const;
  /// Slots in `typed`, which is part of that cell: "2", "2h", "90 min" or "1:30".
  [[nodiscard]] int length(const Row& row, std::string_view column, const std::string& typed) const;

 private:
  void add_days(const Row& row);
  [[nodiscard]] std::optional<int> find_day(const std::string& name) const;
  [[nodiscard]] std::string days(const Row& row) const;

  std::vector<std::string> day_names_;
  int first_minute_ = 0;
  int last_minute_ = 0;
  int slot_minutes_ = 0;
};

}  // namespace aula::io
