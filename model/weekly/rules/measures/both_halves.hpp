#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The first slot of the afternoon, if both the morning and the afternoon are busy.
struct BothHalves {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return only_slot(later(from_first(day.busy), 1) & until_last(day.busy), day.setting.parameter);
  }
};

}  // namespace aula::model::measures
