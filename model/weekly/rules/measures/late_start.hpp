#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The open slots before the first busy one.
struct LateStart {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return until_last(day.busy) & ~from_first(day.busy) & ~day.closed();
  }
};

}  // namespace aula::model::measures
