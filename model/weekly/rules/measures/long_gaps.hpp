#pragma once

#include "model/weekly/rules/measures/idle.hpp"

namespace aula::model::measures {

/// The slots of each gap, unless closed or excused, at which it has lasted too long.
struct LongGaps {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    const Mask idle = Idle::slots(day.busy);
    Mask waiting = idle & ~day.closed();  // The slots whose gap began at least `slots` earlier.
    Mask late(0);
    int slots = 0;
    for (const DayMask is_short : day.reach()) {
      late = late | (waiting & later(day.busy, ++slots) & ~is_short);
      waiting = waiting & later(idle, slots);
    }
    return late | waiting;
  }

  static bool is_short(const Ruler& ruler, int first, int last) {
    const DayMask open = slot_run(first, last - first + 1) & ~ruler.closed;
    const DayMask counted = less_breaks(open, ruler.breaks, ruler.day);
    const bool is_excused = has_slot(open & ~counted, last);
    return is_excused || ruler.bells.minutes(counted, Counting::Free) <= ruler.length;
  }
};

}  // namespace aula::model::measures
