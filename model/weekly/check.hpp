#pragma once

#include "aula/problem.hpp"
#include "model/limits.hpp"
#include "model/weekly/instance.hpp"

namespace aula::model {

constexpr Cost kMaxPenalty = 1'000'000'000;
constexpr int kMaxLectures = 100'000;
constexpr int kMaxSubjects = 100'000;  ///< Of teachers, and of groups.
/// Of rules on single subjects, and of courses in tracks: both multiply what a file lists.
constexpr int kMaxExpansion = 5'000'000;

/// Throws Error, with file, line and cause, for each fault of the problem.
void check(const Problem& problem);

struct RuleType {
  RuleKind kind;
  int limit;
};

/// Reads a distribution's type, such as "MaxDays(3)". Throws Error.
RuleType parse_rule_type(const Problem& problem, const Distribution& distribution);

}  // namespace aula::model
