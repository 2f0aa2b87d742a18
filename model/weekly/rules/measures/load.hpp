#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The busy slots.
struct Load {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return day.busy;
  }
};

}  // namespace aula::model::measures
