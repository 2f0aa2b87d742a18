#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots of each run of busy ones that come after its first `longest`.
struct Overrun {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int longest) {
    Mask late = day.busy;
    for (int slots = 1; slots <= longest && slots <= kMaxSlotsPerDay; ++slots)
      late = late & later(day.busy, slots);
    return late;
  }
};

}  // namespace aula::model::measures
