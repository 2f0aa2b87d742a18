#pragma once

// What the students of a group can choose.

#include <optional>
#include <vector>

namespace aula::model {

struct Draft;

constexpr std::size_t kMostChoices = 1'000;

/// Ascending courses of the instance.
using Courses = std::vector<int>;

/// What one section of a group is offered.
struct Enrolment {
  struct Basket {
    std::vector<Courses> options;  ///< One for each course of the problem.
    std::optional<int> take;
  };

  Courses courses{};  ///< All its electives included.
  std::vector<Basket> baskets{};
};

struct Enrolments {
  std::vector<Enrolment> sections{};
  Enrolment whole{};  ///< For the rules that add the sections up.
};

/// Sets of these courses, such that two are in one set exactly if some student takes both.
std::vector<Courses> taken_together(Draft& draft, const Enrolment& enrolment,
                                    const Courses& courses);

/// What each student of the section has of `part`, where that is anything. Throws Error, for the
/// rule on this line, if there are too many choices.
std::vector<Courses> choices_within(Draft& draft, const Enrolment& enrolment, const Courses& part,
                                    int line);

}  // namespace aula::model
