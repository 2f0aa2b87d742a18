#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots that are spent in other buildings than the last one that was spent in any.
struct BuildingChanges {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    const Mask indoors = day.indoors();
    Mask changes(0);
    for (const auto& stay : day.stays) {
      const Mask elsewhere = indoors & ~stay.slots;
      changes = changes | (stay.slots & later(held(elsewhere, stay.slots), 1));
      if (!day.setting.is_in_one_place)
        changes = changes | (elsewhere & later(held(stay.slots, elsewhere), 1));
    }
    return changes;
  }
};

}  // namespace aula::model::measures
