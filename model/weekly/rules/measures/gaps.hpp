#pragma once

#include "model/weekly/rules/measures/idle.hpp"

namespace aula::model::measures {

/// The free slots between two busy ones that are neither closed nor a break.
struct Gaps {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return less_breaks(Idle::slots(day.busy) & ~day.closed(), day.setting.breaks, day.number);
  }
};

}  // namespace aula::model::measures
