#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots from the first busy one to the last.
struct Span {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return slots(day.busy);
  }

  template <typename Mask>
  static Mask slots(const Mask& busy) {
    return from_first(busy) & until_last(busy);
  }
};

}  // namespace aula::model::measures
