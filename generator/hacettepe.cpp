// Özkan & Ulucan: three-hour courses held whole or as 2+1, sections, electives that should overlap
// as little as possible, pre-assignments, and a price from 1 to 5 on every hour of every course.
// Their department has 33 courses; their larger problem, with 66, is two of them sharing rooms.

#include <array>

#include "generator/presets.hpp"

namespace aula::generator {
namespace {

constexpr int kPaperCourses = 33;
constexpr int kSession = 4;

struct Year {
  int mandatory;
  int in_two_sections;  // How many of the mandatory ones, counting each section.
  int electives;
};

constexpr std::array<Year, 4> kYears{{{5, 2, 0}, {7, 4, 0}, {2, 2, 9}, {2, 2, 8}}};

Course draw_course(const Problem& problem, int teacher, cp::Random& random) {
  Course course{.id = numbered("M", problem.courses.size()),
                .room_type = random.chance(0.1) ? "lab" : "classroom",
                .teachers = {numbered("T", teacher)},
                .splits = {{{3}}, {{2, 1}}}};
  for (int session = 0; session < 2 * problem.days; ++session) {
    course.times.push_back(
        {on_day(problem, session / 2, session % 2 * kSession, kSession), random.between(1, 5)});
  }
  return course;
}

void add_department(Problem& problem, const std::vector<int>& teacher_of, cp::Random& random) {
  const std::size_t first_course = problem.courses.size();
  for (const Year& year : kYears) {
    Group group{.id = numbered("G", problem.groups.size())};
    for (int at = 0; at < year.mandatory + year.electives; ++at) {
      if (problem.courses.size() == teacher_of.size()) break;
      problem.courses.push_back(draw_course(problem, teacher_of[problem.courses.size()], random));
      group.courses.push_back({problem.courses.back().id, at >= year.mandatory,
                               at < year.in_two_sections ? numbered("0", at % 2) : ""});
    }
    if (!group.courses.empty()) problem.groups.push_back(group);
  }
  // One course is given by the faculty, at a time that the department cannot choose.
  Course& given = problem.courses[first_course];
  given.splits.clear();
  given.lectures.push_back(
      {.length = 3, .day = random.below(problem.days), .start = kSession * random.below(2)});
}

}  // namespace

Problem hacettepe(const Request& request) {
  cp::Random random(request.seed);
  const int courses = request.courses.value_or(kPaperCourses);
  Problem problem{.days = 5, .slots_per_day = 2 * kSession};
  problem.calendar = {{"Mon", "Tue", "Wed", "Thu", "Fri"}, "09:00", 60};
  for (int at = 0; at < std::max(2, scaled(8, courses, kPaperCourses)); ++at) {
    Room room{.id = numbered("R", at), .type = at % 8 == 1 ? "lab" : "classroom"};
    // Lent to the faculty for one session.
    room.unavailable.push_back(
        on_day(problem, random.below(problem.days), kSession * random.below(2), kSession));
    problem.rooms.push_back(room);
  }
  const int teachers = scaled(23, courses, kPaperCourses);
  for (int at = 0; at < teachers; ++at) problem.teachers.push_back({.id = numbered("T", at)});
  const std::vector<int> teacher_of = draw_teachers(courses, teachers, 15, random);
  while (std::ssize(problem.courses) < courses) add_department(problem, teacher_of, random);
  problem.distributions.push_back({.type = "NoElectiveOverlap", .penalty = 10});
  return problem;
}

}  // namespace aula::generator
