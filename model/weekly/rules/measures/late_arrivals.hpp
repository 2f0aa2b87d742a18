#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots in a building that begin before one can have come from an earlier slot in another.
struct LateArrivals {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    Mask late(0);
    for (const auto& from : day.stays) {
      for (const auto& to : day.stays) {
        int slots = 0;
        for (const DayMask too_soon : day.setting.distances->trip(from.building, to.building)) {
          Mask trips = to.slots & later(from.slots, ++slots) & too_soon;
          // Where both buildings are in use at both times, everybody can stay.
          if (!day.setting.is_in_one_place) trips = trips & ~(from.slots & later(to.slots, slots));
          late = late | trips;
        }
      }
    }
    return late;
  }
};

}  // namespace aula::model::measures
