#pragma once

#include "aula/problem.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

/// Checks the problem and restates it for the search. Courses and rooms keep their positions.
/// Throws Error.
Instance resolve(const Problem& problem);

}  // namespace aula::model
