#pragma once

// From the days, times and lengths in cells to the slots of a week.

#include "io/sheets/cells/table.hpp"
#include "model/clock.hpp"
#include "model/weekly/week.hpp"

namespace aula::io {

/// The cell's time of day, in minutes from midnight.
int minute_in(const Row& row, std::string_view column);
/// Days that have the same run of slots share a span.
std::vector<Span> spans_of(const model::Week& slots, int line);
model::Week slots_in(const Problem& problem, const std::vector<Span>& spans);

/// Which slots a stretch of time stands for, where it does not keep to their edges.
enum class Cover { Touched, Inside, Starting };

class SheetWeek {
 public:
  /// The problem's calendar tells the time.
  explicit SheetWeek(const Problem& problem);

  /// The columns Days, From and To, each of which may be blank. Nothing, and a warning, if no slot
  /// of the week is left.
  [[nodiscard]] std::optional<Span> span(const Row& row, Cover cover,
                                         std::vector<Warning>& warnings) const;
  /// In the functions that follow, `typed` is part of the column's cell.
  [[nodiscard]] int day(const Row& row, std::string_view column, const std::string& typed) const;
  /// A '0' or '1' for each day. English days that the week lacks are left out.
  [[nodiscard]] std::string days(const Row& row, std::string_view column,
                                 const std::string& typed) const;
  /// The slot that begins at the cell's time or, unless `must_begin`, follows one that ends then.
  [[nodiscard]] int slot(const Row& row, std::string_view column, bool must_begin) const;
  /// Slots in "2", "2h", "90 min" or "1:30".
  [[nodiscard]] int length(const Row& row, std::string_view column, const std::string& typed) const;
  /// The same where a bare number counts hours.
  [[nodiscard]] int hours(const Row& row, std::string_view column, const std::string& typed) const;
  /// The fewest slots that last this long.
  [[nodiscard]] int slots_for(int minutes) const;
  /// The slots of a lecture of one hour, or else 1.
  [[nodiscard]] int usual_length() const;

 private:
  [[nodiscard]] std::optional<int> slots_lasting(int minutes) const;
  [[nodiscard]] bool has_academic_hours() const { return shortest_ >= 40 && longest_ <= 60; }
  [[nodiscard]] std::string opening_times() const;

  std::vector<std::string> day_names_;
  model::Clock clock_;
  int width_;
  bool has_bells_;
  int shortest_ = 0;  // Of the slots that are ever open, in minutes.
  int longest_ = 0;
};

}  // namespace aula::io
