// Avella & Vasil'ev: the solver chooses each course's daily lengths, a class attends one session a
// day without gaps, and each hour that a teacher finds undesirable costs 1. The seed cycles through
// the sizes of their four instances.

#include <array>

#include "generator/presets.hpp"

namespace aula::generator {
namespace {

constexpr int kDays = 5;
constexpr int kSession = 5;
constexpr int kMostClassHours = 21;

struct Size {
  int courses;
  int hours;
  int rooms;
  int classes;
  int teachers;
};

constexpr std::array<Size, 4> kSizes{
    {{64, 233, 12, 14, 48}, {69, 229, 15, 13, 59}, {57, 212, 9, 11, 43}, {61, 207, 12, 11, 41}}};

Teacher draw_teacher(const Problem& problem, int index, cp::Random& random) {
  Teacher teacher{.id = numbered("T", index)};
  if (random.chance(0.3)) {
    teacher.unavailable.push_back(on_day(problem, random.below(kDays), 0, 2 * kSession));
  }
  for (int session = 0; session < 2 * kDays; ++session) {
    const double roll = random.real();
    // A whole session is undesirable, or its first or last hours, or none of it.
    const int length = roll < 0.6 ? kSession : roll < 0.9 ? random.between(1, 3) : 0;
    const int start = session % 2 * kSession + (random.chance(0.5) ? 0 : kSession - length);
    if (length > 0) teacher.times.push_back({on_day(problem, session / 2, start, length), 1});
  }
  return teacher;
}

/// Courses are dealt out to the classes in turn; some are also attended by a second class.
void add_classes(Problem& problem, int count, int hours, cp::Random& random) {
  std::vector<int> load(count);
  for (int at = 0; at < count; ++at) problem.groups.push_back({.id = numbered("G", at)});
  const int courses = static_cast<int>(problem.courses.size());
  for (int at = 0; at < courses; ++at) {
    problem.groups[at % count].courses.push_back({problem.courses[at].id});
    load[at % count] += *problem.courses[at].slots;
    hours -= *problem.courses[at].slots;
  }
  for (int draws = 0; hours > 0 && draws < 50 * courses; ++draws) {
    const int at = random.below(courses);
    if (load[at % count] >= kMostClassHours || *problem.courses[at].slots >= 6) continue;
    ++*problem.courses[at].slots;
    ++load[at % count];
    --hours;
  }
  for (int at = 0; count > 1 && at < courses; ++at) {
    const int other = (at + random.between(1, std::min(3, count - 1))) % count;
    if (!random.chance(0.2) || load[other] + *problem.courses[at].slots > kMostClassHours) continue;
    load[other] += *problem.courses[at].slots;
    problem.groups[other].courses.push_back({problem.courses[at].id});
  }
}

}  // namespace

Problem sannio(const Request& request) {
  cp::Random random(request.seed);
  const Size paper = kSizes[(request.seed + kSizes.size() - 1) % kSizes.size()];
  const int courses = request.courses.value_or(paper.courses);
  const auto share_of = [&](int count) { return scaled(count, courses, paper.courses); };
  Problem problem{.days = kDays, .slots_per_day = 2 * kSession};
  problem.calendar = {{"Mon", "Tue", "Wed", "Thu", "Fri"}, "09:00", 60};
  const int rooms = share_of(paper.rooms);
  for (int at = 0; at < rooms; ++at) {
    Room& room = problem.rooms.emplace_back(Room{.id = numbered("R", at)});
    if (!random.chance(0.3)) continue;
    room.unavailable.push_back(
        on_day(problem, random.below(kDays), kSession * random.below(2), kSession));
  }
  const int teachers = share_of(paper.teachers);
  for (int at = 0; at < teachers; ++at)
    problem.teachers.push_back(draw_teacher(problem, at, random));
  for (const int teacher : draw_teachers(courses, teachers, 20, random)) {
    Course course{.id = numbered("C", problem.courses.size()),
                  .teachers = {numbered("T", teacher)},
                  .slots = 2,
                  .min_daily = 2,
                  .max_daily = 3};
    const int first_room = random.below(rooms);
    for (int at = std::min(rooms, random.between(2, 5)); at-- > 0;) {
      course.rooms.push_back({numbered("R", (first_room + at) % rooms)});
    }
    problem.courses.push_back(course);
  }
  add_classes(problem, share_of(paper.classes), share_of(paper.hours), random);
  for (const char* rule : {"MaxDayLoad(5)", "HalfDay(5)", "NoGaps", "MaxDays(4)"}) {
    problem.distributions.push_back({.type = rule, .required = true});
  }
  return problem;
}

}  // namespace aula::generator
