// Khorramizadeh's graph reduction: half-hour slots, each course inside the mornings or evenings of
// the even or odd days, prices by course, room and time, and priorities by degree. Teachers stay
// within a field, so the teachers' graph falls into components.

#include <array>

#include "generator/presets.hpp"

namespace aula::generator {
namespace {

constexpr int kPaperCourses = 168;
constexpr int kSession = 10;

struct Degree {
  const char* name;
  int courses;
  int groups;
};

/// One of the four fields that make up the paper's university, from the lowest priority up.
constexpr std::array<Degree, 3> kField{{{"BSc", 25, 4}, {"MSc", 12, 7}, {"PhD", 5, 3}}};
constexpr int kCoursesPerField = 42;
constexpr int kTeachersPerField = 24;

/// The course's teacher ranks the four parts of the week, mornings mostly first.
std::vector<Block> draw_blocks(cp::Random& random) {
  std::vector<Block> blocks;
  for (const char* days : {"10101", "01010"}) {
    blocks.push_back({{days, 0, kSession}, random.between(0, 2)});
    blocks.push_back({{days, kSession, kSession}, random.between(1, 4)});
  }
  return blocks;
}

void add_field(Problem& problem, int field, int courses, cp::Random& random) {
  const std::string prefix = numbered("F", field);
  const int teachers = scaled(kTeachersPerField, courses, kCoursesPerField);
  for (int at = 0; at < teachers; ++at) {
    Teacher teacher{.id = numbered(prefix + "T", at)};
    teacher.times.push_back(
        {on_day(problem, random.below(problem.days), 0, random.between(1, 4)), 1});
    // A room far from the teacher's office.
    teacher.times.push_back({{}, 1, random.pick(problem.rooms).id});
    problem.teachers.push_back(teacher);
  }
  const std::vector<int> teacher_of = draw_teachers(courses, teachers, courses, random);
  int made = 0;
  for (int priority = 0; priority < std::ssize(kField); ++priority) {
    const Degree& degree = kField[priority];
    const std::size_t first_group = problem.groups.size();
    for (int at = 0; at < degree.courses && made < courses; ++at, ++made) {
      if (at < degree.groups) problem.groups.push_back({.id = numbered(prefix + degree.name, at)});
      Course course{.id = numbered(prefix + "C", made),
                    .students = priority == 0 ? random.between(20, 45) : random.between(4, 18),
                    .priority = priority,
                    .teachers = {numbered(prefix + "T", teacher_of[made])},
                    .slots = random.chance(0.75) ? 6 : 4,
                    .min_daily = 3,
                    .max_daily = 4,
                    .blocks = draw_blocks(random)};
      course.times.push_back(
          {{"", kSession * random.below(2), kSession}, 1, random.pick(problem.rooms).id});
      problem.groups[first_group + at % degree.groups].courses.push_back({course.id});
      problem.courses.push_back(course);
    }
  }
}

}  // namespace

Problem shiraz(const Request& request) {
  cp::Random random(request.seed);
  const int courses = request.courses.value_or(kPaperCourses);
  Problem problem{.days = 5, .slots_per_day = 2 * kSession};
  problem.calendar = {{"Sat", "Sun", "Mon", "Tue", "Wed"}, "07:30", 30};
  for (int at = 0; at < std::max(2, scaled(20, courses, kPaperCourses)); ++at) {
    problem.rooms.push_back({.id = numbered("R", at), .capacity = at % 3 == 2 ? 20 : 45});
  }
  for (int field = 0; field * kCoursesPerField < courses; ++field) {
    add_field(problem, field, std::min(kCoursesPerField, courses - field * kCoursesPerField),
              random);
  }
  for (const char* rule : {"NoGaps", "MaxDayLoad(12)", "MaxDays(3)"}) {
    problem.distributions.push_back({.type = rule, .penalty = 1});
  }
  return problem;
}

}  // namespace aula::generator
