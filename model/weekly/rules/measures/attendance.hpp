#pragma once

#include "model/weekly/rules/measures/day.hpp"

namespace aula::model::measures {

/// The first slot, if the day is busy at all.
struct Attendance {
  template <typename Mask>
  static Mask marks(const Day<Mask>& day) {
    return only_slot(until_last(day.busy), 0);
  }
};

}  // namespace aula::model::measures
