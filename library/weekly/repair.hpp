#pragma once

#include "library/kind.hpp"

namespace aula::library {

/// Proves the fewest moves by cores, without costs, and then solves for the cost under that limit.
Repaired repair_weekly(const Problem& problem, const RepairTask& task, Options options);

}  // namespace aula::library
