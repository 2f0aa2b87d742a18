#pragma once

#include "cp/literal.hpp"

namespace aula::search {

/// A cost term, with the weight that the cores so far have left it.
struct Soft {
  static constexpr int kEverywhere = 0;

  cp::Lit lit;
  cp::Weight weight = 0;
  /// The totalizer, if it says that at least `count` inputs of one are true. Each further input
  /// then costs as much again.
  int sum = -1;
  int count = 0;
  int reach = kEverywhere;  ///< The number of the set of sites that it depends on.
};

}  // namespace aula::search
