#pragma once

#include "model/weekly/rules/measures/span.hpp"

namespace aula::model::measures {

/// The free slots between two busy ones, open or closed, that are no break.
struct Idle {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return less_breaks(slots(day.busy), day.setting.breaks, day.number);
  }

  /// Breaks included.
  template <typename Mask>
  static Mask slots(const Mask& busy) {
    return Span::slots(busy) & ~busy;
  }
};

}  // namespace aula::model::measures
