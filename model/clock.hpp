#pragma once

#include <optional>
#include <string>
#include <vector>

#include "aula/timetable.hpp"

namespace aula::model {

/// Days and slots in the user's words: by name and clock time where the calendar gives them.
class Clock {
 public:
  explicit Clock(const Problem& problem);

  [[nodiscard]] bool tells_time() const { return first_minute_.has_value(); }
  /// From midnight. Needs tells_time().
  [[nodiscard]] Cost minute(Cost slot) const { return *first_minute_ + slot * slot_minutes_; }

  /// "Tue", or "day 1".
  [[nodiscard]] std::string day(int day) const;
  /// "Mon, Wed" for "10100"; "every day" for an empty mask.
  [[nodiscard]] std::string days(const std::string& mask) const;
  /// When the slot begins: "10:00", or "2".
  [[nodiscard]] std::string time(Cost slot) const;
  /// "10:00-12:00", or "slots 2-3".
  [[nodiscard]] std::string hours(int start, int length) const;
  /// "Tue 10:00-12:00", followed by its weeks if it has any.
  [[nodiscard]] std::string when(const Placement& lecture) const;
  [[nodiscard]] std::string when(const Span& span) const;

 private:
  std::vector<std::string> day_names_;
  int width_;
  std::optional<int> first_minute_;
  int slot_minutes_;
};

/// "1-6, 8" for "11111101".
std::string week_numbers(const std::string& mask);
/// "1 slot", "2 slots".
std::string counted(Cost count, const std::string& noun);
std::string joined(const std::vector<std::string>& parts, const std::string& separator = ", ");

}  // namespace aula::model
