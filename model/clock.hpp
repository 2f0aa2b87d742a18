#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "aula/timetable.hpp"

namespace aula::model {

/// Days and slots in the user's words: by name and clock time where the calendar gives them.
class Clock {
 public:
  explicit Clock(const Problem& problem);

  [[nodiscard]] bool tells_time() const { return first_minute_.has_value(); }
  /// When the slot begins, from midnight. Needs tells_time().
  [[nodiscard]] Cost minute(Cost slot) const;
  /// When the slot before this one ends, which with bell times may be earlier than minute(slot).
  [[nodiscard]] Cost end_minute(Cost slot) const;

  /// "Tue", or "day 1".
  [[nodiscard]] std::string day(int day) const;
  /// "Mon, Wed" for "10100"; "every day" for an empty mask.
  [[nodiscard]] std::string days(const std::string& mask) const;
  /// When the slot begins: "10:00", or its name, or "2".
  [[nodiscard]] std::string time(Cost slot) const;
  /// The same for end_minute().
  [[nodiscard]] std::string end_time(Cost slot) const;
  /// "10:00-12:00", or "hours 3rd to 4th", or "slots 2-3".
  [[nodiscard]] std::string hours(int start, int length) const;
  /// "Tue 10:00-12:00", followed by its weeks if it has any.
  [[nodiscard]] std::string when(const Placement& lecture) const;
  [[nodiscard]] std::string when(const Span& span) const;

 private:
  std::vector<std::string> day_names_;
  std::vector<std::string> slot_names_;
  int width_;
  std::optional<int> first_minute_;
  int slot_minutes_;
  std::vector<std::pair<int, int>> bells_;  // When each slot begins and ends, if they are listed.
};

/// Minutes from midnight for "8:30", "08:30" or "08:30:00", up to "24:00".
std::optional<int> minute_of_day(std::string_view text);
/// "08:05" for 485.
std::string time_of_day(Cost minutes);
/// "1-6, 8" for "11111101".
std::string week_numbers(const std::string& mask);
/// "1 slot", "2 slots".
std::string counted(Cost count, const std::string& noun);
std::string joined(const std::vector<std::string>& parts, const std::string& separator = ", ");

}  // namespace aula::model
