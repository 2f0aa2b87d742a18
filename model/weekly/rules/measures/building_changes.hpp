#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots that are spent in one building when the last before was spent in another.
struct BuildingChanges {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int /*parameter*/) {
    Mask indoors = no_slots(day.busy);
    for (const auto& stay : day.stays) indoors = indoors | stay.slots;
    Mask changes = no_slots(day.busy);
    for (const auto& stay : day.stays)
      changes = changes | (stay.slots & later(held(indoors & ~stay.slots, stay.slots), 1));
    return changes;
  }
};

}  // namespace aula::model::measures
