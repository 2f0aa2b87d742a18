#pragma once

#include "aula/solve.hpp"

namespace aula::library {

/// First keeps as many of the problem's starting rules as it can, and then lowers the cost from
/// there. The rules give way to a start or an extension of the caller's.
Result solve_from_starting_rules(const Problem& problem, const Options& options);

}  // namespace aula::library
