#include "model/weekly/rules/breaks.hpp"

#include <algorithm>

#include "model/clock.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {
namespace {

/// When the break may begin. Any other can be moved earlier, to one of these.
std::vector<int> break_starts(const Bells& bells, DayMask slots, const std::vector<Hours>& hours,
                              int day, int length, bool& has_window) {
  std::vector<std::pair<int, int>> windows;
  while (slots != 0) {
    const int first = std::countr_zero(slots);
    const int count = std::countr_one(slots >> first);
    windows.emplace_back(bells.begins[first], bells.ends[first + count - 1]);
    slots &= ~slot_run(first, count);
  }
  for (const Hours& some : hours) {
    if (some.days.empty() || some.days[day] == '1')
      windows.emplace_back(*minute_of_day(some.from_time), *minute_of_day(some.to_time));
  }
  has_window = !windows.empty();
  std::vector<int> starts;
  for (const auto& [from, to] : windows) {
    if (from + length <= to) starts.push_back(from);
    for (const int end : bells.ends) {
      if (end > from && end + length <= to) starts.push_back(end);
    }
  }
  return starts;
}

}  // namespace

DayMask slots_touching(const Bells& bells, int from, int to) {
  DayMask slots = 0;
  for (int slot = 0; slot < std::ssize(bells.begins); ++slot) {
    if (bells.ends[slot] > from && bells.begins[slot] < to) slots |= slot_run(slot, 1);
  }
  return slots;
}

BreakPlaces::BreakPlaces(const Problem& problem, const Distribution& distribution, Amount length)
    : days(problem.days), excused{Week(problem.days), std::vector<int>(problem.days)} {
  const Bells bells = length.in_minutes ? Bells(problem) : Bells(problem.slots_per_day);
  const Week window = slots_of(problem.days, problem.slots_per_day, distribution.slots);
  for (int day = 0; day < problem.days; ++day) {
    bool has_window = false;
    bool is_certain = false;
    const std::vector<int> starts =
        break_starts(bells, window[day], distribution.hours, day, length.value, has_window);
    always_fits = always_fits && (!has_window || !starts.empty());
    for (const int start : starts) {
      const DayMask slots = slots_touching(bells, start, start + length.value);
      const int count = count_slots(slots);
      is_certain = is_certain || count == 0;
      int& fewest = days[day].try_emplace(std::countr_zero(slots), count).first->second;
      fewest = std::min(fewest, count);
      excused.window[day] |= length.in_minutes ? slots : window[day];
      excused.slots[day] = std::max(excused.slots[day], count);
    }
    if (is_certain) days[day].clear();
  }
}

}  // namespace aula::model
