#pragma once

#include "model/weekly/instance.hpp"

namespace aula::search::weekly {

/// The smallest and the largest step in which the instance's cost can change. Temperatures are
/// given in these, so that multiplying every penalty changes nothing.
struct CostScale {
  explicit CostScale(const model::Instance& instance);

  double smallest = 1;
  double largest = 1;
  double heavy = 0;  ///< The smallest step that dwarfs `smallest`; 0 if there is none.
};

}  // namespace aula::search::weekly
