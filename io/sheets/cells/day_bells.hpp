#pragma once

// A week whose days have different bells, such as 50 minutes on Monday, Wednesday and Friday and 75
// on Tuesday and Thursday.

#include <map>
#include <set>
#include <string>
#include <utility>

namespace aula::io {

/// When a period begins and ends, in minutes from midnight.
using Bell = std::pair<int, int>;

struct DayBells {
  /// By the days that a row of the week names, as a '0' or '1' for each.
  std::map<std::string, std::set<Bell>, std::greater<>> periods{};
  /// Whether some periods overlap. All days share their slots, so these then run from each bell of
  /// any day to the next, and a period is several of them.
  bool is_cut = false;
};

}  // namespace aula::io
