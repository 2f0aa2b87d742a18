#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots at which no break can start: they are busy, or one that it would reach is.
struct BlockedRuns {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    Mask blocked = day.busy;
    int slots = 0;
    for (const DayMask reaching : day.reach())
      blocked = blocked | (earlier(day.busy, ++slots) & reaching);
    return blocked;
  }
};

}  // namespace aula::model::measures
