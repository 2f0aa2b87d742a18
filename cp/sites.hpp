#pragma once

#include <vector>

#include "cp/literal.hpp"

namespace aula::cp {

/// How a model falls into pieces, so that a search can keep to a few. A site is what is decided as
/// one, such as a course.
struct Sites {
  std::vector<Lits> choices;           ///< By site: the literals that settle it.
  std::vector<std::vector<int>> ties;  ///< Sites that a constraint joins.
};

}  // namespace aula::cp
