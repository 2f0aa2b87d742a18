#pragma once

#include "model/weekly/rules/measures/idle.hpp"

namespace aula::model::measures {

/// The free slots between two busy ones, less the first `length` of those in `closed`, which here
/// is the window for a break.
struct IdleBesideBreak {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int length) {
    const Mask idle = Idle::marks(day, length);
    Mask spare = idle & day.closed;
    for (int slots = 0; slots < length && slots < kMaxSlotsPerDay; ++slots)
      spare = spare & later(from_first(spare), 1);
    return (idle & ~day.closed) | spare;
  }
};

}  // namespace aula::model::measures
