#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The busy slots without a busy neighbour.
struct Isolated {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return day.busy & ~later(day.busy, 1) & ~earlier(day.busy, 1);
  }
};

}  // namespace aula::model::measures
