#include "model/weekly/changes.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/faults.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

std::map<std::string, Timetable> placements_by_course(const Timetable& timetable) {
  std::map<std::string, Timetable> held;
  for (const Placement& lecture : timetable) held[lecture.course].push_back(lecture);
  return held;
}

/// Takes each pair that `alike` accepts out of the two lists, and hands it to `take`.
template <typename Item, typename Alike, typename Take>
void pair_off(Timetable& old, std::vector<Item>& now, Alike alike, Take take) {
  std::erase_if(old, [&](const Placement& before) {
    const auto after =
        std::ranges::find_if(now, [&](const Item& item) { return alike(before, item); });
    if (after == now.end()) return false;
    take(before, *after);
    now.erase(after);
    return true;
  });
}

const Subject& named_subject(const Instance& instance, const std::string& name) {
  std::vector<const Subject*> found;
  for (const Subject& subject : instance.subjects) {
    if (name == subject.id || name == std::string(kind_name(subject.kind)) + ":" + subject.id)
      found.push_back(&subject);
  }
  if (found.empty()) {
    throw Error("cannot pin '" + name + "': there is no such course, teacher or group" +
                suggestion(name, ids_of(instance.subjects)));
  }
  if (found.size() == 1) return *found.front();
  throw Error("cannot pin '" + name + "': write " + std::string(kind_name(found[0]->kind)) + ":" +
              name + " or " + std::string(kind_name(found[1]->kind)) + ":" + name);
}

void pin_course(const Problem& problem, const Course& resolved, aula::Course& course,
                Timetable places) {
  const auto refuse = [&](const std::string& cause) {
    throw error_at(problem, course.line, "cannot pin course " + course.id + ": " + cause);
  };
  if (resolved.shape != Shape::Lectures && !places.empty()) {
    Schedule parts;
    for (const Placement& place : places) {
      if (place.day < 0 || place.day >= problem.days) refuse("its old day is gone");
      parts.push_back({0, kNone, place.day, place.start, place.length});
      course.lectures.push_back({.length = place.length, .line = course.line});
    }
    if (const std::string fault = shape_fault(resolved, parts); !fault.empty())
      refuse("as it was, it " + fault);
    course.splits.clear();
    course.slots = course.min_daily = course.max_daily = std::nullopt;
  }
  std::vector<Lecture*> free;
  for (Lecture& lecture : course.lectures) free.push_back(&lecture);
  const auto pin = [&](const Placement& place, Lecture* lecture) {
    if (place.day < 0 || place.day >= problem.days || place.start < 0 ||
        place.start > problem.slots_per_day - place.length) {
      refuse("its old time is gone");
    }
    if (!place.room.empty() &&
        std::ranges::count(problem.rooms, place.room, &aula::Room::id) == 0) {
      refuse("its old room " + place.room + " is gone");
    }
    if (lecture->day.value_or(place.day) != place.day ||
        lecture->start.value_or(place.start) != place.start ||
        (!lecture->room.empty() && lecture->room != place.room)) {
      refuse("the instance pins it elsewhere");
    }
    *lecture = {place.length, lecture->room_type, place.day,
                place.start,  place.room,         lecture->line};
  };
  pair_off(
      places, free,
      [&](const Placement& place, const Lecture* lecture) {
        return place.length == lecture->length && place.index == lecture - course.lectures.data();
      },
      pin);
  pair_off(
      places, free,
      [](const Placement& place, const Lecture* lecture) {
        return place.length == lecture->length;
      },
      pin);
}

}  // namespace

Changes changes(const Timetable& old, const Timetable& now) {
  std::map<std::string, Timetable> before = placements_by_course(old);
  Changes found;
  for (auto& [course, after] : placements_by_course(now)) {
    Timetable& left = before[course];
    const auto move = [&](const Placement& from, const Placement& to) {
      found.moved.push_back({from, to});
    };
    pair_off(
        left, after,
        [](const Placement& a, const Placement& b) {
          return std::tie(a.day, a.start, a.length, a.room) ==
                 std::tie(b.day, b.start, b.length, b.room);
        },
        [](const Placement&, const Placement&) {});
    pair_off(
        left, after,
        [](const Placement& a, const Placement& b) {
          return a.length == b.length && a.index == b.index;
        },
        move);
    pair_off(
        left, after, [](const Placement& a, const Placement& b) { return a.length == b.length; },
        move);
    pair_off(
        left, after, [](const Placement&, const Placement&) { return true; }, move);
    found.added.insert(found.added.end(), after.begin(), after.end());
  }
  for (const auto& [course, left] : before)
    found.removed.insert(found.removed.end(), left.begin(), left.end());
  return found;
}

Problem with_pins(Problem problem, const Timetable& old, const std::vector<std::string>& names) {
  const Instance instance = resolve(problem);
  Faults faults;
  std::set<int> courses;
  for (const std::string& name : names) {
    faults.attempt([&] {
      const Subject& subject = named_subject(instance, name);
      courses.insert(subject.courses.begin(), subject.courses.end());
    });
  }
  std::map<std::string, Timetable> places = placements_by_course(old);
  for (const int index : courses) {
    aula::Course& course = problem.courses[index];
    faults.attempt(
        [&] { pin_course(problem, instance.courses[index], course, places[course.id]); });
  }
  faults.raise();
  return problem;
}

Timetable indexed_for(const Problem& problem, Timetable timetable) {
  std::map<std::string_view, const aula::Course*> courses;
  for (const aula::Course& course : problem.courses) courses[course.id] = &course;
  for (Placement& place : timetable) {
    const auto course = courses.find(place.course);
    if (course == courses.end()) continue;
    const std::vector<Lecture>& lectures = course->second->lectures;
    if (lectures.empty()) place.index.reset();
    const auto pinned = std::ranges::find(lectures, std::optional(place.day), &Lecture::day);
    if (!place.index && pinned != lectures.end()) place.index = pinned - lectures.begin();
  }
  return timetable;
}

}  // namespace aula::model
