#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots at which no run of `length` free ones starts.
struct BlockedRuns {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int length) {
    Mask blocked = day.busy;
    for (int slots = 1; slots < length && slots < kMaxSlotsPerDay; ++slots)
      blocked = blocked | earlier(day.busy, slots);
    return blocked;
  }
};

}  // namespace aula::model::measures
