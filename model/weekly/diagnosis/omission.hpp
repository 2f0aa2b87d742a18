#pragma once

#include <set>
#include <utility>

#include "aula/problem.hpp"

namespace aula::model {

/// Positions of a course and of one of its listed lectures; kNone for the whole course.
using LectureSet = std::set<std::pair<int, int>>;

/// The problem in which these lectures are not held, and every rule judges the others as before.
/// Courses keep their positions; some without lectures may follow them.
Problem without_lectures(Problem problem, const LectureSet& omitted);

}  // namespace aula::model
