#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots in a building that begin before one can have come from an earlier slot in another.
struct LateArrivals {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int /*parameter*/) {
    Mask late = no_slots(day.busy);
    for (const auto& from : day.stays) {
      for (const auto& to : day.stays) {
        int slots = 0;
        for (const DayMask too_soon : day.distances->trip(from.building, to.building))
          late = late | (to.slots & within(later(from.slots, ++slots), too_soon));
      }
    }
    return late;
  }

 private:
  static DayMask within(DayMask mask, DayMask slots) { return mask & slots; }

  template <typename Mask>
  static Mask within(const Mask& mask, DayMask slots) {
    Mask kept = no_slots(mask);
    for (; slots != 0; slots &= slots - 1) kept = kept | only_slot(mask, std::countr_zero(slots));
    return kept;
  }
};

}  // namespace aula::model::measures
