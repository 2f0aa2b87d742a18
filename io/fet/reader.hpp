#pragma once

#include "aula/problem.hpp"
#include "io/text.hpp"

namespace aula::io::fet {

/// Whether the text is XML whose root element is FET's.
bool is_fet(const Source& source);

/// Restates a file in FET's Official mode with the same valid timetables, each at FET's total times
/// kCostPerFetUnit. Throws Error for whatever it cannot restate.
Problem read_problem(const Source& source);

}  // namespace aula::io::fet
