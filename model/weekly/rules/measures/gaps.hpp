#pragma once

#include "model/weekly/rules/measures/idle.hpp"

namespace aula::model::measures {

/// The free slots between two busy ones that are not closed.
struct Gaps {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int parameter) {
    return Idle::marks(day, parameter) & ~day.closed;
  }
};

}  // namespace aula::model::measures
