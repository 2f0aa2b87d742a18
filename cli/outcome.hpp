#pragma once

// What `solve` and `repair` have to say at the end, as text and as JSON.

#include "aula/plan.hpp"
#include "cli/json.hpp"

namespace aula::cli {

/// With the timetable, unless it was saved.
void print_outcome(const Problem& problem, const Outcome& outcome, const std::string& saved_to);
Json json_of(const Problem& problem, const Outcome& outcome);

}  // namespace aula::cli
