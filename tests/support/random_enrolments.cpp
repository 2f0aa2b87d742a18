// Students, sections of which any one will do, meeting patterns, shared loads and runs of days.

#include <algorithm>

#include "tests/support/random_parts.hpp"

namespace aula::test {
namespace {

void add_students(Problem& problem, cp::Random& random) {
  for (const char* id : {"s0", "s1", "s2"}) {
    Student& student = problem.students.emplace_back(Student{id});
    for (const Course& course : problem.courses) {
      if (random.chance(0.7)) student.courses.emplace_back(course.id);
    }
  }
  const bool required = random.chance(0.3);
  problem.distributions.push_back(
      {.type = random.pick<std::string>(
           {"NoConflict", "NoConflict", "MinDaysApart(1)", "MaxLectures(1)"}),
       .required = required,
       .penalty = required ? 0 : random_penalty(random),
       .each_student = true});
}

void add_sections(Group& group, cp::Random& random) {
  group.baskets.push_back({.id = "sections", .any_one = true});
  for (GroupCourse& entry : group.courses) {
    if (entry.basket.empty() && random.chance(0.7)) entry.basket = "sections";
  }
}

void make_patterns(const Problem& problem, Course& course, cp::Random& random) {
  for (Split& split : course.splits) {
    if (std::ssize(split.lengths) > problem.days || random.chance(0.2)) continue;
    std::vector<char> days(problem.days, '0');
    std::fill_n(days.begin(), split.lengths.size(), '1');
    random.shuffle(days);
    split.days.assign(days.begin(), days.end());
    if (random.chance(0.3)) split.start = random.below(problem.slots_per_day);
  }
}

void share_loads(Problem& problem, cp::Random& random) {
  for (Course& course : problem.courses) {
    for (const auto* teachers : {&course.teachers, &course.teacher_choices}) {
      for (const Reference& teacher : *teachers)
        course.loads.push_back({teacher.id, random.below(4), random.between(1, 3)});
    }
  }
  problem.distributions.push_back({.type = random.pick<std::string>({"MaxLoad(1)", "MinLoad(3)"}),
                                   .penalty = random_penalty(random),
                                   .teachers = {problem.teachers.front().id},
                                   .per = "week"});
}

}  // namespace

void add_enrolments(Problem& problem, cp::Random& random) {
  if (random.chance(0.05)) add_students(problem, random);
  for (Group& group : problem.groups) {
    if (random.chance(0.08)) add_sections(group, random);
  }
  for (Course& course : problem.courses) {
    if (random.chance(0.25)) make_patterns(problem, course, random);
  }
  if (random.chance(0.05)) share_loads(problem, random);
  for (Distribution& rule : problem.distributions) {
    if (rule.per != "week" || !random.chance(0.25)) continue;
    rule.per.clear();
    rule.per_days = random.between(1, 2);
  }
}

}  // namespace aula::test
