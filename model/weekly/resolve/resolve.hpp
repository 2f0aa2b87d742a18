#pragma once

#include "aula/problem.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

/// Checks the problem and restates it for the search. Rooms keep their positions, and so does the
/// first piece of each course. Throws Error.
Instance resolve(const Problem& problem);

}  // namespace aula::model
