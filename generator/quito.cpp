// Torres & Torres: lectures of listed lengths, room types, wishes of 0, 1 and 100, and a soft limit
// on the length of each group's day. The sizes are those of their instance "sciences".

#include "generator/presets.hpp"

namespace aula::generator {
namespace {

constexpr int kPaperCourses = 115;
constexpr int kWidth = 14;
constexpr int kSaturday = 5;
constexpr int kSaturdayWidth = 6;
constexpr int kMostGroupHours = 28;

void add_rooms(Problem& problem, int count, cp::Random& random) {
  for (int at = 0; at < count; ++at) {
    const bool is_lab = at % 6 == 1;
    const int capacity = at % 4 == 0 ? 60 : 5 * random.between(6, 10);
    Room room{.id = numbered("R", at),
              .capacity = is_lab ? 40 : capacity,
              .type = is_lab ? "lab" : "classroom"};
    for (int lent = random.below(3); lent > 0; --lent) {
      room.unavailable.push_back(
          on_day(problem, random.below(kSaturday), random.below(kWidth - 2), 2));
    }
    problem.rooms.push_back(room);
  }
}

/// Liked hours cost 0, those around them 1 and the rest 100.
Teacher draw_teacher(const Problem& problem, int index, cp::Random& random) {
  Teacher teacher{.id = numbered("T", index)};
  const int usual_start = random.between(0, 7);
  for (int day = 0; day <= kSaturday; ++day) {
    const int width = day == kSaturday ? kSaturdayWidth : kWidth;
    const auto price = [&](int from, int to, Cost penalty) {
      if (from < to) teacher.times.push_back({on_day(problem, day, from, to - from), penalty});
    };
    if (random.chance(day == kSaturday ? 0.7 : 0.1)) {
      price(0, width, 100);
      continue;
    }
    const int first = std::clamp(usual_start + random.between(-2, 2), 0, width - 4);
    const int last = std::min(width, first + random.between(5, 8));
    const int liked_first = random.between(first, last - 3);
    const int liked_last = std::min(last, liked_first + random.between(2, 5));
    price(0, first, 100);
    price(first, liked_first, 1);
    price(liked_last, last, 1);
    price(last, width, 100);
  }
  return teacher;
}

Course draw_course(int index, int teacher, bool has_labs, cp::Random& random) {
  Course course{.id = numbered("C", index),
                .students = random.between(12, 45),
                .room_type = "classroom",
                .teachers = {numbered("T", teacher)}};
  for (int left = random.pick(std::vector{1, 2, 2, 2, 3, 3, 3, 3}); left > 0; --left) {
    const double roll = random.real();
    course.lectures.push_back({.length = roll < 0.06 ? 1 : roll < 0.96 ? 2 : 3});
  }
  if (has_labs && course.students <= 40 && random.chance(0.2))
    course.lectures.back().room_type = "lab";
  return course;
}

/// Each group has a run of courses of its own, and shares some of its neighbours'.
void add_groups(Problem& problem, int count, cp::Random& random) {
  const int courses = static_cast<int>(problem.courses.size());
  for (int at = 0; at < count; ++at) {
    Group group{.id = numbered("G", at)};
    int hours = 0;
    const auto attend = [&](const Course& course) {
      int own = 0;
      for (const Lecture& lecture : course.lectures) own += lecture.length;
      const bool attends = std::ranges::count(group.courses, course.id, &GroupCourse::id) > 0;
      if (attends || hours + own > kMostGroupHours) return;
      hours += own;
      group.courses.push_back({course.id});
    };
    const int first = at * courses / count;
    for (int course = first; course < (at + 1) * courses / count; ++course)
      attend(problem.courses[course]);
    for (int shared = 0; shared < 2; ++shared) {
      attend(problem.courses[std::clamp(first + random.between(-15, 15), 0, courses - 1)]);
    }
    problem.groups.push_back(group);
  }
}

}  // namespace

Problem quito(const Request& request) {
  cp::Random random(request.seed);
  const int courses = request.courses.value_or(kPaperCourses);
  Problem problem{.days = kSaturday + 1, .slots_per_day = kWidth};
  problem.calendar = {{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat"},
                      "07:00",
                      60,
                      {on_day(problem, kSaturday, kSaturdayWidth, kWidth - kSaturdayWidth)}};
  add_rooms(problem, scaled(22, courses, kPaperCourses), random);
  const int teachers = scaled(68, courses, kPaperCourses);
  for (int at = 0; at < teachers; ++at)
    problem.teachers.push_back(draw_teacher(problem, at, random));
  for (const int teacher : draw_teachers(courses, teachers, 30, random)) {
    problem.courses.push_back(draw_course(static_cast<int>(problem.courses.size()), teacher,
                                          problem.rooms.size() > 1, random));
  }
  add_groups(problem, scaled(25, courses, kPaperCourses), random);
  const Cost day_length_weight = random.pick(std::vector<Cost>{3, 4, 18, 155, 276, 328});
  problem.distributions = {{.type = "DifferentDays", .required = true},
                           {.type = "MaxDayLength(7)", .penalty = day_length_weight}};
  return problem;
}

}  // namespace aula::generator
