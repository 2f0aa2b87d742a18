#pragma once

#include "io/sheets/cells/table.hpp"
#include "model/clock.hpp"

namespace aula::io {

/// Days and slots as a list writes them, and reads them back.
class ListClock {
 public:
  /// `stated` is the list's Clock cell; if it is empty, the problem's own clock counts. Throws
  /// Error.
  explicit ListClock(const Problem& problem, std::string stated = "");

  /// By the Clock cells of these rows, which must agree. Throws Error.
  static ListClock of_list(const Problem& problem, const std::vector<Row>& rows);
  /// The Clock cell for a list that is shown in another clock, such as "09:00 every 60 min".
  static std::string cell_for(const model::Clock& clock);

  [[nodiscard]] const std::string& stated() const { return stated_; }
  /// Has only the days and the calendar.
  [[nodiscard]] const Problem& week() const { return week_; }
  [[nodiscard]] const std::string& day(int day) const { return days_.at(day); }
  [[nodiscard]] std::string start(int slot) const;
  /// Of a lecture that ends before this slot.
  [[nodiscard]] std::string end(int slot) const;

  /// -1 for a weekday that the week lacks. Throws Error for any other word.
  [[nodiscard]] int day_in(const Row& row, const std::string& typed) const;
  /// Reads Start and End. If no slot begins then, the start becomes -1. Returns what does not fit,
  /// or nothing.
  std::string read_hours(const Row& row, Placement& lecture) const;
  /// The slots that share time with a row from another week, whose bells may differ; nothing if
  /// none does. Throws Error if its days or times cannot be compared with these.
  [[nodiscard]] std::optional<Span> touched_by(const Row& row) const;

 private:
  [[nodiscard]] std::pair<Cost, Cost> minutes_in(const Row& row) const;
  [[nodiscard]] std::string days_touched_by(const Row& row) const;
  [[nodiscard]] int slot_in(const Row& row, std::string_view column) const;

  std::string stated_;
  Problem week_;
  model::Clock clock_;
  std::vector<std::string> days_;
  std::vector<std::string> slots_;  // If they go by name; the last is the end of the day.
};

}  // namespace aula::io
