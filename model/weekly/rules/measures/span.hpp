#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The slots from the first busy one to the last.
struct Span {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day, int /*parameter*/) {
    return from_first(day.busy) & until_last(day.busy);
  }
};

}  // namespace aula::model::measures
