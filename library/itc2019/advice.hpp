#pragma once

#include "library/kind.hpp"

namespace aula::library {

/// The problem with another instance in it.
Problem with_instance(Problem problem, TermProblem instance);

/// Names the dead ends. Without any, drops requirements, many at a time and then fewer, for as long
/// as the rest stay infeasible.
Diagnosis diagnose_itc2019(const Problem& problem, const Deadline& deadline);

/// Proves the fewest classes that must move, and then solves for the cost with just those free.
Repaired repair_itc2019(const Problem& problem, const RepairTask& task, Options options);

}  // namespace aula::library
