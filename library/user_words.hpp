#pragma once

// Reading a user's words for days, times and rooms. Each throws Error if they name nothing, or
// could fairly be read in two ways.

#include <optional>
#include <string>

#include "aula/timetable.hpp"
#include "model/weekly/term.hpp"
#include "model/weekly/week.hpp"

namespace aula::library {

/// One '0' or '1' for each day, from "Tue", "day 1" or a list of such.
std::string days_named(const Problem& problem, const std::string& words);
/// From "10:00" or "slot 2".
int slot_named(const Problem& problem, const std::string& words);
/// Those that are touched from one such time until another, or at the first if `until` is empty. A
/// clock time may lie anywhere in the day.
model::DayMask slots_named(const Problem& problem, const std::string& from,
                           const std::string& until);
/// From "odd" or "weeks 1-6"; all for no words.
model::WeekSet weeks_named(const Problem& problem, const std::string& words);
/// The id of the room with this name; else the words themselves.
std::string room_named(const Problem& problem, const std::string& words);

struct When {
  std::string days{};  ///< Empty for any.
  std::optional<int> start{};

  [[nodiscard]] bool matches(const Placement& lecture) const;
};

}  // namespace aula::library
