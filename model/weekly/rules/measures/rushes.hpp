#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots that are spent in some buildings too soon after one that was spent in others.
struct Rushes {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    const Mask indoors = day.indoors();
    Mask rushes(0);
    for (const auto& stay : day.stays) {
      const Mask elsewhere = indoors & ~stay.slots;
      int slots = 0;
      for (const DayMask reaching : day.reach()) {
        rushes = rushes | (stay.slots & later(elsewhere, ++slots) & reaching);
        if (!day.setting.is_in_one_place)
          rushes = rushes | (elsewhere & later(stay.slots, slots) & reaching);
      }
    }
    return rushes;
  }

  static bool is_short(const Ruler& ruler, int first, int last) {
    return first > 0 && ruler.bells.begins[last] - ruler.bells.ends[first - 1] < ruler.length;
  }
};

}  // namespace aula::model::measures
