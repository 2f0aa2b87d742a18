#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots of each run of busy ones at which it has lasted too long.
struct Overrun {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    Mask late = day.busy;
    int slots = 0;
    for (const DayMask reaching : day.reach()) late = late & (later(day.busy, ++slots) | ~reaching);
    return late;
  }

  static bool is_short(const Ruler& ruler, int first, int last) {
    return ruler.bells.ends[last] - ruler.bells.begins[first] <= ruler.length;
  }
};

}  // namespace aula::model::measures
