#pragma once

// The rules on busy slots as the local search prices them.

#include "model/weekly/rules.hpp"

namespace aula::model {

inline int working_days(std::span<const DayMask> busy) {
  return static_cast<int>(std::ranges::count_if(busy, [](DayMask day) { return day != 0; }));
}

template <typename Table>
constexpr Table with_mask_excess(Table table) {
  using Days = std::span<const DayMask>;
  table[0].week_excess = [](Days busy, int limit, int) {
    int longest = limit;
    for (const DayMask day : busy) longest = std::max(longest, day_length(day));
    return longest - limit;
  };
  table[1].day_excess = [](DayMask busy, int n) { return std::max(0, count_slots(busy) - n); };
  table[2].day_excess = [](DayMask busy, int n) {
    return busy == 0 ? 0 : std::max(0, n - count_slots(busy));
  };
  table[3].day_excess = [](DayMask busy, int) { return day_length(busy) - count_slots(busy); };
  table[4].day_excess = [](DayMask busy, int) {
    return count_slots(busy & ~(busy << 1U) & ~(busy >> 1U));
  };
  table[5].day_excess = [](DayMask busy, int n) {
    if (n <= 0 || n >= kMaxSlotsPerDay) return 0;
    return (busy & slot_run(0, n)) != 0 && (busy & ~slot_run(0, n)) != 0 ? 1 : 0;
  };
  table[6].week_excess = [](Days busy, int n, int) { return std::max(0, working_days(busy) - n); };
  table[7].week_excess = [](Days busy, int n, int) { return std::max(0, n - working_days(busy)); };
  table[8].week_excess = [](Days busy, int, int lectures) { return lectures - working_days(busy); };
  for (std::size_t kind = 9; kind < table.size(); ++kind) table[kind].meetings_excess = excess;
  return table;
}

}  // namespace aula::model
