#include "model/weekly/bells.hpp"

#include <algorithm>

#include "model/clock.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

Bells::Bells(int width) {
  for (int slot = 0; slot < width; ++slot) {
    begins.push_back(slot);
    ends.push_back(slot + 1);
  }
}

Bells::Bells(const Problem& problem) : Bells(problem.slots_per_day) {
  const Calendar& calendar = problem.calendar;
  const int width = problem.slots_per_day;
  const int first = minute_of_day(calendar.first_slot).value_or(0);
  for (int slot = 0; slot < width; ++slot) {
    if (slot < std::ssize(calendar.periods)) {
      begins[slot] = minute_of_day(calendar.periods[slot].start).value_or(0);
      ends[slot] = minute_of_day(calendar.periods[slot].end).value_or(0);
    } else {
      begins[slot] = first + slot * calendar.slot_minutes.value_or(1);
      ends[slot] = begins[slot] + calendar.slot_minutes.value_or(1);
    }
  }
  DayMask open = 0;
  for (const DayMask closed : slots_of(problem.days, width, calendar.unavailable))
    open |= ~closed & slot_run(0, width);
  std::vector<int> lengths;
  int pause = kLongPause;
  for (int slot = 0; slot < width; ++slot) {
    const bool is_last = slot + 1 == width;
    is_even = is_even && ends[slot] - begins[slot] == ends[0] - begins[0] &&
              (is_last || pause_after(slot) == pause_after(0));
    if (open != 0 && !has_slot(open, slot)) continue;
    lengths.push_back(ends[slot] - begins[slot]);
    if (!is_last && has_slot(open, slot + 1)) pause = std::min(pause, pause_after(slot));
  }
  shortest = std::ranges::min(lengths);
  longest = std::ranges::max(lengths);
  usual_pause = pause < kLongPause ? pause : 0;
}

int Bells::minutes(DayMask slots, Counting counting) const {
  int total = 0;
  for (DayMask left = slots; left != 0; left &= left - 1)
    total += slot_minutes(std::countr_zero(left), counting);
  for (DayMask left = pauses(slots, slots >> 1U, counting); left != 0; left &= left - 1)
    total += pause_after(std::countr_zero(left));
  return total;
}

}  // namespace aula::model
