#pragma once

#include "aula/problem.hpp"
#include "io/text.hpp"

namespace aula::io::fet {

/// Whether the text is XML whose root element is FET's.
bool is_fet(const Source& source);

/// The type of the constraint that has this line of a FET file to itself; else empty.
std::string constraint_on_line(std::string_view text, int line);

/// Restates a file in FET's Official mode with the same valid timetables, each at FET's total times
/// kCostPerFetUnit. Throws Error for whatever it cannot restate.
Problem read_problem(const Source& source);

}  // namespace aula::io::fet
