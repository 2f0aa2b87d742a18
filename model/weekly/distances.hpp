#pragma once

#include <span>
#include <vector>

#include "model/weekly/week.hpp"

namespace aula::model {

/// Travel times between buildings, in terms of the day's slots.
struct Distances {
  int buildings = 0;       ///< Those with a travel time are numbered first; this counts them.
  std::vector<int> trips;  ///< Into `too_soon`, by from * buildings + to.
  /// Entry k of a trip has the slots that it cannot reach from the end of the slot k + 1 earlier.
  std::vector<std::vector<DayMask>> too_soon;

  [[nodiscard]] std::span<const DayMask> trip(int from, int to) const {
    if (from >= buildings || to >= buildings) return {};
    return too_soon[trips[from * buildings + to]];
  }
};

}  // namespace aula::model
