#pragma once

#include "aula/problem.hpp"
#include "model/limits.hpp"
#include "model/weekly/rules/types.hpp"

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

/// Whether they have the same lectures, weeks, batches and choices of teachers.
bool can_be_one_class(const aula::Course& a, const aula::Course& b);

}  // namespace aula::model
