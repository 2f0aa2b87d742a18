#pragma once

#include "model/weekly/rules/measures/span.hpp"

namespace aula::model::measures {

/// The free slots between two busy ones, open or closed.
struct Idle {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int parameter) {
    return Span::marks(day, parameter) & ~day.busy;
  }
};

}  // namespace aula::model::measures
