#pragma once

#include "aula/problem.hpp"
#include "model/limits.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {

constexpr Cost kMaxPenalty = 1'000'000'000;
constexpr int kMaxLectures = 100'000;
constexpr int kMaxSubjects = 100'000;  ///< Of teachers, and of groups.
/// Of rules on single subjects, and of courses in tracks: both multiply what a file lists.
constexpr int kMaxExpansion = 5'000'000;
constexpr Cost kMaxRelatedPairs = 50'000'000;
constexpr int kMaxRoomsAtOnce = 64;
constexpr int kMaxBuildings = 1'000;  ///< With travel times.

/// Throws Error, with file, line and cause, for each fault of the problem.
void check(const Problem& problem);

struct RuleType {
  RuleKind kind;
  int limit;
  int parameter;
  const RuleDefinition* meaning;
};

/// Reads a distribution's type, such as "MaxDays(3)". Throws Error.
RuleType parse_rule_type(const Problem& problem, const Distribution& distribution);

/// Whether it names any; if not, it applies to all of its default kind.
bool has_subjects(const Distribution& rule);
/// For an ordered relation that names just one course, whose lectures it then orders: its id.
const std::string* ordered_course(const Distribution& rule, const RuleDefinition& meaning);

}  // namespace aula::model
