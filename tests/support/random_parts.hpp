#pragma once

// The steps by which random_problem makes a problem. What they draw may be refused by the checks.

#include "aula/problem.hpp"
#include "cp/random.hpp"
#include "model/weekly/rules/types.hpp"

namespace aula::test {

Cost random_penalty(cp::Random& random);
Span random_span(const Problem& problem, cp::Random& random, double share_of_days = 0.5);

/// Gives a finished problem some of: tags, optional and virtual rooms, features, several rooms at
/// once, weeks, batches, teachers of single lectures, choices of teachers, and travel times.
void add_attributes(Problem& problem, cp::Random& random);

/// Gives a problem with its rules some of: students, sections of which any one will do, meeting
/// patterns, shared loads, and limits on runs of days.
void add_enrolments(Problem& problem, cp::Random& random);

/// Adds a rule of this type, with any subjects, fold and slots that the type can have.
void add_distribution(Problem& problem, const model::RuleType& type, bool required,
                      cp::Random& random);

}  // namespace aula::test
