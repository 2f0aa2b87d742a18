#pragma once

#include "model/weekly/rules/measures/overrun.hpp"

namespace aula::model::measures {

/// One slot of each run that is too long.
struct LongRuns {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    const Mask late = Overrun::marks(day);
    return late & ~later(late, 1);
  }
};

}  // namespace aula::model::measures
