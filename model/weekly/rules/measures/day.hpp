#pragma once

// A measure marks some slots of a subject's day, and its value is the number of marks. It is
// written once, over any type of mask: the evaluator and the annealer give it bits, and the
// encoding gives it a literal for each slot. A mask type has &, | and ~, and the functions below.

#include <span>

#include "model/weekly/distances.hpp"
#include "model/weekly/week.hpp"

namespace aula::model {

template <typename Mask>
struct Day {
  struct Stay {
    int building;
    Mask slots;
  };

  Mask busy;
  Mask closed;                           ///< Breaks, and the subject's own unavailable slots.
  std::span<const Stay> stays;           ///< One for each building, if the measure reads buildings.
  const Distances* distances = nullptr;  ///< The instance's, if the measure reads buildings.
};

/// Moves every mark to a later slot.
constexpr DayMask later(DayMask mask, int slots) {
  return slots < kMaxSlotsPerDay ? mask << slots : 0;
}
constexpr DayMask earlier(DayMask mask, int slots) {
  return slots < kMaxSlotsPerDay ? mask >> slots : 0;
}

/// The first marked slot and all after it.
constexpr DayMask from_first(DayMask mask) {
  return mask | (0 - mask);
}
/// The last marked slot and all before it.
constexpr DayMask until_last(DayMask mask) {
  return mask == 0 ? 0 : ~DayMask{0} >> std::countl_zero(mask);
}

/// Each slot of `on`, and those that follow it up to, but not including, the next of `off`. A slot
/// in both counts as on.
constexpr DayMask held(DayMask on, DayMask off) {
  const DayMask passes = on | ~off;
  return on | (((passes + on) ^ passes) & passes);
}

/// Only this slot of the mask; none if the day has no such slot.
constexpr DayMask only_slot(DayMask mask, int slot) {
  return slot >= 0 ? mask & later(1, slot) : 0;
}

/// A mask without marks, of the same type.
template <typename Mask>
Mask no_slots(const Mask& like) {
  return only_slot(like, -1);
}

}  // namespace aula::model
