#pragma once

// Reading a user's words for days, times and rooms. Each throws Error if they name nothing, or
// could fairly be read in two ways.

#include <optional>
#include <string>

#include "aula/timetable.hpp"

namespace aula::library {

/// One '0' or '1' for each day, from "Tue", "day 1" or a list of such.
std::string days_named(const Problem& problem, const std::string& words);
/// From "10:00" or "slot 2".
int slot_named(const Problem& problem, const std::string& words);
/// The id of the room with this name; else the words themselves.
std::string room_named(const Problem& problem, const std::string& words);

struct When {
  std::string days{};  ///< Empty for any.
  std::optional<int> start{};

  [[nodiscard]] bool matches(const Placement& lecture) const;
};

}  // namespace aula::library
