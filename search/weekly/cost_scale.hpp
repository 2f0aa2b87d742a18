#pragma once

#include "model/weekly/instance.hpp"

namespace aula::search::weekly {

/// The steps in which the instance's cost changes. Temperatures are given in these, so that
/// multiplying every penalty changes nothing.
struct CostScale {
  explicit CostScale(const model::Instance& instance);

  double smallest = 1;  ///< But for a rare few.
  double heavy = 0;     ///< The smallest step that dwarfs `smallest`; 0 if there is none.
  /// The penalties of the soft rules that a lecture is under, on average. Those on the longest day
  /// are left out, as they have weights of their own.
  double knit = 0;
};

}  // namespace aula::search::weekly
