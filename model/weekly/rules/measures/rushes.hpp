#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots that are spent in one building fewer than `gap` free slots after one in another.
struct Rushes {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int gap) {
    Mask indoors = no_slots(day.busy);
    for (const auto& stay : day.stays) indoors = indoors | stay.slots;
    Mask rushes = no_slots(day.busy);
    for (const auto& stay : day.stays) {
      const Mask elsewhere = indoors & ~stay.slots;
      for (int slots = 1; slots <= gap && slots < kMaxSlotsPerDay; ++slots)
        rushes = rushes | (stay.slots & later(elsewhere, slots));
    }
    return rushes;
  }
};

}  // namespace aula::model::measures
