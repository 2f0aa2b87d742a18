#pragma once

// From the days, times and lengths in cells to the slots of a week.

#include "io/sheets/cells/day_bells.hpp"
#include "io/sheets/cells/table.hpp"
#include "model/clock.hpp"
#include "model/weekly/bells.hpp"
#include "model/weekly/rules/rule.hpp"

namespace aula::io {

/// The cell's time of day, in minutes from midnight.
int minute_in(const Row& row, std::string_view column);
/// Its position among the names. `typed` is part of the column's cell.
int day_named(const std::vector<std::string>& names, const Row& row, std::string_view column,
              const std::string& typed);
/// A '0' or '1' for each of the names. English days and dates that they lack are left out.
std::string days_named(const std::vector<std::string>& names, const Row& row,
                       std::string_view column, const std::string& typed);
/// Days that have the same run of slots share a span.
std::vector<Span> spans_of(const model::Week& slots, int line);
model::Week slots_in(const Problem& problem, const std::vector<Span>& spans);

/// Which slots a stretch of time stands for, where it does not keep to their edges.
enum class Cover { Touched, Inside, Starting };

class SheetWeek {
 public:
  /// The problem's calendar tells the time. `hour_minutes`
  /// is what the week says that an hour of teaching lasts.
  explicit SheetWeek(const Problem& problem, std::optional<int> hour_minutes = std::nullopt,
                     DayBells day_bells = {});

  /// The columns Days, From and To, each of which may be blank. Nothing, and a warning, if no slot
  /// of the week is left.
  [[nodiscard]] std::optional<Span> span(const Row& typed, Cover cover,
                                         std::vector<Warning>& warnings) const;
  /// The same by the clock.
  [[nodiscard]] std::optional<Hours> hours_of(const Row& typed,
                                              std::vector<Warning>& warnings) const;
  /// The row with 14:00 for a 2:00 under these columns that is meant so.
  [[nodiscard]] Row with_meant_times(Row row, std::string_view from, std::string_view to) const;
  /// In the functions that follow, `typed` is part of the column's cell.
  [[nodiscard]] int day(const Row& row, std::string_view column, const std::string& typed) const {
    return day_named(day_names_, row, column, typed);
  }
  [[nodiscard]] std::string days(const Row& row, std::string_view column,
                                 const std::string& typed) const {
    return days_named(day_names_, row, column, typed);
  }
  /// The slot that begins at the cell's time or, unless `must_begin`, follows one that ends then.
  [[nodiscard]] int slot(const Row& row, std::string_view column, bool must_begin) const;
  /// What an "hour" is, where the week has Hour minutes.
  enum class Hour : std::uint8_t { Teaching, Clock };
  /// A rule's "2", "2h", "90 min" or "1:30": in slots where those say it exactly.
  [[nodiscard]] model::Amount limit(const Row& row, std::string_view column,
                                    const std::string& typed, Hour hour = Hour::Teaching) const;
  /// The slots that teaching of this length takes.
  [[nodiscard]] int length(const Row& row, std::string_view column, const std::string& typed) const;
  /// For a cell that is headed "hours": gives a bare number that unit, unless it counts periods.
  [[nodiscard]] std::string as_hours(const std::string& typed) const;
  /// The slots of a lecture of one hour, or else 1.
  [[nodiscard]] int usual_length() const;
  [[nodiscard]] int period() const { return bells_.period(); }
  /// Whether a length by the clock is as many periods at any time.
  [[nodiscard]] bool has_like_periods() const {
    return bells_.shortest == bells_.longest || periods_pass_for_hours();
  }
  /// Empty unless some days have bells of their own.
  [[nodiscard]] const DayBells& day_bells() const { return day_bells_; }
  /// How much "3", "1.5h" or "90 min" is of so many slots or, in a week that is cut, minutes: a
  /// share, and of how many.
  [[nodiscard]] std::pair<Cost, Cost> share_of(const Row& row, std::string_view column,
                                               const std::string& typed, Cost taught) const;

 private:
  [[nodiscard]] std::optional<int> slots_lasting(int minutes) const;
  [[nodiscard]] std::optional<int> slots_in_teaching_hours(int sixtieths) const;
  [[nodiscard]] bool has_teaching_hours() const { return hour_minutes_.value_or(60) != 60; }
  [[nodiscard]] bool periods_pass_for_hours() const {
    return bells_.shortest >= 40 && bells_.longest <= 60 && !day_bells_.is_cut;
  }
  [[noreturn]] void refuse_length(const Row& row, std::string_view column) const;
  [[nodiscard]] std::string opening_times() const;

  std::vector<std::string> day_names_;
  model::Clock clock_;
  int width_;
  bool has_bells_;
  model::Bells bells_;
  std::optional<int> hour_minutes_;
  DayBells day_bells_;
};

}  // namespace aula::io
