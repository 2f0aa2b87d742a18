#pragma once

// A measure marks some slots of a subject's day, and its value is the number of marks. It is
// written once, over any type of mask: the evaluator and the annealer give it bits, and the
// encoding gives it a literal for each slot. A mask type has &, | and ~, and the functions below.

#include <array>
#include <span>

#include "model/weekly/bells.hpp"
#include "model/weekly/distances.hpp"
#include "model/weekly/rules/rule.hpp"

namespace aula::model {

/// What a measure reads beside the lectures. The arrays are by day.
struct Setting {
  const DayMask* closed = nullptr;  ///< The calendar's closures, and the subject's own.
  const DayMask* window = nullptr;
  int parameter = 0;
  Counting counting = Counting::Slots;
  bool is_in_one_place = false;  ///< Whether the subject is never in two rooms at once.
  std::span<const Break> breaks{};
  const Reach* reach = nullptr;  ///< Null if the parameter counts slots, whichever they are.
  const Distances* distances = nullptr;
  const Bells* bells = nullptr;
};

template <typename Mask>
struct Day {
  struct Stay {
    int building;
    Mask slots;
  };

  [[nodiscard]] DayMask closed() const { return setting.closed[number]; }
  /// The parameter as a length: see Reach.
  [[nodiscard]] std::span<const DayMask> reach() const {
    static constexpr auto kEverywhere = [] {
      std::array<DayMask, kMaxSlotsPerDay> all{};
      all.fill(~DayMask{0});
      return all;
    }();
    if (setting.reach != nullptr) return setting.reach[number];
    return std::span(kEverywhere).first(std::min(setting.parameter, kMaxSlotsPerDay));
  }
  [[nodiscard]] Mask indoors() const {
    Mask all(0);
    for (const Stay& stay : stays) all = all | stay.slots;
    return all;
  }

  Mask busy;
  int number;
  const Setting& setting;
  std::span<const Stay> stays{};  ///< One for each building, if the measure reads buildings.
};

/// What a measure needs to tell whether some slots in a row are within its length.
struct Ruler {
  const Bells& bells;
  int length;
  DayMask closed;
  std::span<const Break> breaks;
  int day;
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

/// The idle slots that no break excuses.
template <typename Mask>
Mask less_breaks(const Mask& idle, std::span<const Break> breaks, int day) {
  Mask left = idle;
  for (const Break& pause : breaks) {
    Mask spare = idle & pause.window[day];
    for (int slots = 0; slots < pause.slots[day]; ++slots)
      spare = spare & later(from_first(spare), 1);
    left = left & (spare | ~pause.window[day]);
  }
  return left;
}

}  // namespace aula::model
