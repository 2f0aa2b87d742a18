#include "tests/support/random_parts.hpp"

namespace aula::test {
namespace {

/// Calls `change` with some of the courses that list their lectures, and some single lectures.
template <typename Change>
void change_some(Problem& problem, cp::Random& random, double share, Change change) {
  for (Course& course : problem.courses) {
    if (course.lectures.empty() || !random.chance(share)) continue;
    if (random.chance(0.5)) {
      change(course);
    } else {
      change(course.lectures[random.below(course.lectures.size())]);
    }
  }
}

void add_virtual_room(Problem& problem, cp::Random& random) {
  Room room{.id = "V" + std::to_string(problem.rooms.size()), .type = "a"};
  if (random.chance(0.5)) room.capacity = 20;
  if (random.chance(0.5)) room.building = "B0";
  if (random.chance(0.2)) room.unavailable.push_back(random_span(problem, random, 0.4));
  for (int sets = random.between(1, 2); sets > 0; --sets) {
    RoomSet set;
    for (const Room& real : problem.rooms) {
      if (real.sets.empty() && random.chance(0.6)) set.rooms.emplace_back(real.id);
    }
    if (!set.rooms.empty()) room.sets.push_back(set);
  }
  if (room.sets.empty()) return;
  // Each lecture that may be in it multiplies the timetables, so most courses list their rooms.
  for (Course& course : problem.courses) {
    const bool may_use_it = !course.lectures.empty() && random.chance(0.5);
    if (course.rooms.empty() && random.chance(0.8))
      course.rooms.push_back({problem.rooms[random.below(problem.rooms.size())].id});
    if (may_use_it && random.chance(0.3)) course.rooms.clear();
    if (may_use_it) course.rooms.push_back({room.id});
  }
  problem.rooms.push_back(room);
}

void add_batches(Course& course) {
  if (course.lectures.empty()) return;
  course.lectures.back().batches = 2;
  course.lectures.push_back(course.lectures.back());
  course.lectures.back().batch = 2;
}

void add_teacher_choices(Problem& problem, cp::Random& random) {
  problem.teachers.push_back({.id = "Spare"});
  if (random.chance(0.5))
    problem.teachers.back().times.push_back({random_span(problem, random), random_penalty(random)});
  change_some(problem, random, 0.5, [&](auto& part) {
    part.teachers.clear();
    part.teacher_choices = {problem.teachers.front().id, "Spare"};
  });
}

}  // namespace

void add_attributes(Problem& problem, cp::Random& random) {
  for (const std::string tag : {"x", "y"}) {
    for (Course& course : problem.courses) {
      if (course.lectures.empty() && random.chance(0.3)) course.tags.push_back(tag);
    }
    change_some(problem, random, 0.5, [&](auto& part) { part.tags.push_back(tag); });
  }
  if (random.chance(0.2)) {
    for (Course& course : problem.courses)
      course.room_optional = course.room_type != "none" && random.chance(0.5);
  }
  if (random.chance(0.08)) {
    problem.rooms.front().features = {"f"};
    change_some(problem, random, 0.4, [](auto& part) { part.features = {"f"}; });
  }
  if (problem.rooms.size() > 1 && random.chance(0.1))
    change_some(problem, random, 0.4,
                [count = random.between(2, static_cast<int>(problem.rooms.size()))](auto& part) {
                  part.room_count = count;
                });
  for (double share = 0.12; random.chance(share); share = 0.25) add_virtual_room(problem, random);
  if (random.chance(0.2)) {
    const std::vector<std::string> weeks{"odd", "even", "either", "either", "1-2", "2,3"};
    change_some(problem, random, 0.7, [&](auto& part) { part.weeks = random.pick(weeks); });
  }
  if (random.chance(0.1)) add_batches(problem.courses[random.below(problem.courses.size())]);
  if (random.chance(0.1)) {
    for (Course& course : problem.courses) {
      if (!course.lectures.empty() && random.chance(0.5))
        course.lectures.back().teachers = {random.pick(problem.teachers).id};
    }
  }
  if (random.chance(0.15)) add_teacher_choices(problem, random);
}

}  // namespace aula::test
