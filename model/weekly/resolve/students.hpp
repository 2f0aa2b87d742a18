#pragma once

// The students who are listed one by one.

#include "model/weekly/resolve/scopes.hpp"

namespace aula::model {

/// Adds a subject for each, and returns them.
std::vector<int> add_students(Draft& draft);

/// Turns a relation on each of many students into one rule for each two courses that any of them
/// takes, priced for all who do. Thousands of students share far fewer pairs.
std::vector<Rule> by_pairs_of_courses(Draft& draft, Scopes& scopes,
                                      const std::vector<std::vector<Rule>>& students);

}  // namespace aula::model
