#include "io/sheets/write/canonical.hpp"

#include <algorithm>

#include "io/sheets/cells/week.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/weekly/loads.hpp"

namespace aula::io {
namespace {

template <typename Owner>
void make_times_canonical(const Problem& problem, Owner& owner) {
  owner.unavailable = spans_of(slots_in(problem, owner.unavailable), 0);
  std::vector<TimePenalty> times;
  for (const TimePenalty& time : owner.times) {
    for (const Span& span : spans_of(slots_in(problem, {time.span}), 0))
      times.push_back({span, time.penalty, time.room});
  }
  owner.times = times;
  if constexpr (requires { owner.name; }) owner.name.clear();
}

void make_course_canonical(Course& course) {
  course.loads = model::loads_of(course, {});
  if (course.lectures.empty()) return;
  const auto merge = [](std::vector<std::string>& own, const std::vector<std::string>& shared) {
    own.insert(own.end(), shared.begin(), shared.end());
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
  };
  bool all_have_own = true;
  for (Lecture& lecture : course.lectures) {
    lecture.loads = model::loads_of(course, lecture);
    if (lecture.room_type.empty()) lecture.room_type = course.room_type;
    lecture.weeks = replaced(lecture.weeks.empty() ? course.weeks : lecture.weeks, " ", "");
    lecture.room_count = lecture.room_count.value_or(course.room_count);
    merge(lecture.tags, course.tags);
    merge(lecture.features, course.features);
    if (lecture.teachers.empty() && lecture.teacher_choices.empty()) {
      lecture.teachers = course.teachers;
      all_have_own = false;
    }
  }
  // One choice for the whole course is not one for each lecture, so it stays where it is.
  if (all_have_own) course.teacher_choices.clear();
  course.room_type = course.weeks = "";
  course.room_count = 1;
  course.tags = course.features = {};
  course.teachers.clear();
  course.loads.clear();
}

}  // namespace

Problem canonical(Problem problem) {
  problem.name.clear();
  problem.calendar = {.unavailable = problem.calendar.unavailable,
                      .times = problem.calendar.times,
                      .weeks = problem.calendar.weeks};
  make_times_canonical(problem, problem.calendar);
  for (Room& room : problem.rooms) make_times_canonical(problem, room);
  for (Teacher& teacher : problem.teachers) make_times_canonical(problem, teacher);
  for (Group& group : problem.groups) {
    make_times_canonical(problem, group);
    std::ranges::sort(group.baskets, {}, &Basket::id);
  }
  for (Course& course : problem.courses) {
    make_times_canonical(problem, course);
    make_course_canonical(course);
  }
  std::erase_if(problem.distributions, [](const Distribution& rule) {
    return rule.each_student && !rule.required && rule.penalty == 0;
  });
  std::ranges::stable_sort(problem.distributions, {}, &Distribution::each_student);
  for (Distribution& rule : problem.distributions) {
    rule.name.clear();
    rule.same_weeks = rule.same_weeks && !rule.each_student;
    rule.type = replaced(rule.type, " ", "");
    rule.slots = spans_of(slots_in(problem, rule.slots), 0);
    for (Hours& hours : rule.hours) hours.days.resize(problem.days, '1');
    for (const Reference& course : rule.courses) rule.lectures.push_back({course.id});
    rule.courses.clear();
  }
  return problem;
}

}  // namespace aula::io
