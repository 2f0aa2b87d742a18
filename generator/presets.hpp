#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "aula/problem.hpp"
#include "cp/random.hpp"

namespace aula::generator {

struct Request {
  std::optional<int> courses;
  std::uint64_t seed;
};

Problem quito(const Request& request);
Problem sannio(const Request& request);
Problem shiraz(const Request& request);
Problem hacettepe(const Request& request);

/// "T1" for ("T", 0).
inline std::string numbered(const std::string& prefix, std::size_t index) {
  return prefix + std::to_string(index + 1);
}

/// What `count` becomes when the paper's `paper_courses` become `courses`; at least 1.
inline int scaled(int count, int courses, int paper_courses) {
  return std::max(1, (count * courses + paper_courses / 2) / paper_courses);
}

inline Span on_day(const Problem& problem, int day, int start, int length) {
  std::string days(problem.days, '0');
  days[day] = '1';
  return {days, start, length};
}

/// A teacher for each course. Every teacher gets one, and the rest go to neighbours in the list,
/// so that teachers stay within a programme.
inline std::vector<int> draw_teachers(int courses, int teachers, int reach, cp::Random& random) {
  std::vector<int> of_course(courses);
  for (int course = 0; course < courses; ++course) of_course[course] = course * teachers / courses;
  for (int course = 0; course < courses; ++course) {
    const int other = std::clamp(course + random.between(-reach, reach), 0, courses - 1);
    std::swap(of_course[course], of_course[other]);
  }
  return of_course;
}

}  // namespace aula::generator
