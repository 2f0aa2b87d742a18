#pragma once

// A group that needs any one section of a course has an option for each way to choose: the rules
// that would then bind it. It takes the cheapest option that no required rule bars.

#include <span>

#include "model/weekly/instance.hpp"

namespace aula::model {

struct WeighedOption {
  const Sum* option = nullptr;
  Cost barred = 0;  ///< The excess of its required rules.
  Cost cost = 0;    ///< What its other rules cost.
};

/// The least barred of the rule's options, and of those the first that costs least.
WeighedOption best_option(const Instance& instance, const Rule& rule,
                          std::span<const Meeting> meetings);

}  // namespace aula::model
