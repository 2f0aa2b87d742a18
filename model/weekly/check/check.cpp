#include "model/weekly/check/check.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "aula/error.hpp"
#include "model/clock.hpp"
#include "model/weekly/check/checker.hpp"
#include "model/weekly/term.hpp"

namespace aula::model {
namespace {

template <typename Entity>
Checker::Ids declare(Checker& checker, const std::string& kind,
                     const std::vector<Entity>& entities) {
  Checker::Ids ids(entities.size());
  for (int at = 0; at < std::ssize(entities); ++at) {
    const Entity& entity = entities[at];
    if (entity.id.empty()) checker.fail(entity.line, "a " + kind + " has an empty id");
    if (!entity.id.empty() && !is_plain(entity.id)) {
      checker.fail(entity.line, "the " + kind + " id '" + entity.id +
                                    "' has a control character or a space at one end");
    }
    const auto [first, is_new] = ids.emplace(entity.id, at);
    if (is_new) continue;
    const int line = entities[first->second].line;
    checker.fail(entity.line,
                 "duplicate " + kind + " id '" + entity.id + "'" +
                     (line > 0 ? " (first on line " +
                                     std::to_string(locate(checker.problem, line).line) + ")"
                               : ""));
  }
  return ids;
}

void check_periods(Checker& checker, const Calendar& calendar) {
  if (std::ssize(calendar.periods) != checker.problem.slots_per_day) {
    checker.fail(calendar.line, "there are " + std::to_string(calendar.periods.size()) +
                                    " periods, but slotsPerDay is " +
                                    std::to_string(checker.problem.slots_per_day));
  }
  if (!calendar.first_slot.empty() || calendar.slot_minutes)
    checker.fail(calendar.line, "a calendar has periods, or firstSlot and slotMinutes, not both");
  int last_end = 0;
  for (const Period& period : calendar.periods) {
    const std::optional<int> start = minute_of_day(period.start);
    const std::optional<int> end = minute_of_day(period.end);
    const std::string name = "the period '" + period.start + "' to '" + period.end + "' ";
    if (!start || !end) {
      checker.fail(period.line, name + "needs times like '08:30'");
    } else if (*end <= *start) {
      checker.fail(period.line, name + "must end after it starts");
    } else if (*start < last_end) {
      checker.fail(period.line, name + "starts before the one before it ends");
    }
    last_end = end.value_or(last_end);
  }
}

void check_calendar(Checker& checker) {
  const Calendar& calendar = checker.problem.calendar;
  if (!calendar.day_names.empty() && std::ssize(calendar.day_names) != checker.problem.days) {
    checker.fail(calendar.line, "dayNames has " + std::to_string(calendar.day_names.size()) +
                                    " names, but nrDays is " +
                                    std::to_string(checker.problem.days));
  }
  if (!calendar.slot_names.empty() &&
      std::ssize(calendar.slot_names) != checker.problem.slots_per_day) {
    checker.fail(calendar.line, "slotNames has " + std::to_string(calendar.slot_names.size()) +
                                    " names, but slotsPerDay is " +
                                    std::to_string(checker.problem.slots_per_day));
  }
  checker.in_range(calendar.line, "slotMinutes", calendar.slot_minutes.value_or(1), 1,
                   kMinutesPerDay);
  checker.in_range(calendar.line, "nrWeeks", calendar.weeks.value_or(1), 1, kMaxWeeks);
  if (!calendar.periods.empty()) check_periods(checker, calendar);
  checker.check_times(calendar);
}

void check_room(Checker& checker, const aula::Room& room) {
  checker.check_times(room);
  checker.in_range(room.line, "capacity", room.capacity.value_or(0), 0, kMaxCount);
  checker.check_labels(room.line, "feature", room.features);
  checker.in_range(room.line, "the number of sets", std::ssize(room.sets), 0, kMaxRoomsAtOnce);
  for (const RoomSet& set : room.sets) {
    if (set.rooms.empty()) checker.fail(set.line, "a set of the room '" + room.id + "' is empty");
    checker.known_once("room", set.rooms, checker.rooms);
    for (const Reference& member : set.rooms) {
      const auto found = checker.rooms.find(member.id);
      if (found != checker.rooms.end() && !checker.problem.rooms[found->second].sets.empty())
        checker.fail(member.line, "room '" + member.id + "' is virtual, so it cannot be in a set");
    }
  }
}

void check_travel(Checker& checker) {
  const Problem& problem = checker.problem;
  if (problem.travel.empty()) return;
  checker.owner = "travel";
  Checker::Ids buildings;
  for (const aula::Room& room : problem.rooms) {
    if (!room.building.empty()) buildings.emplace(room.building, 0);
  }
  std::set<std::pair<std::string_view, std::string_view>> trips;
  std::set<std::string_view> named;
  for (const Travel& trip : problem.travel) {
    checker.known(trip.line, "building", trip.from_building, buildings);
    checker.known(trip.line, "building", trip.to_building, buildings);
    checker.in_range(trip.line, "minutes", trip.minutes, 0, kMinutesPerDay);
    const std::string name =
        "travel from '" + trip.from_building + "' to '" + trip.to_building + "'";
    if (trip.from_building == trip.to_building)
      checker.fail(trip.line, name + " stays in one building");
    if (!trips.emplace(trip.from_building, trip.to_building).second)
      checker.fail(trip.line, name + " is listed twice");
    named.insert({trip.from_building, trip.to_building});
  }
  const int line = problem.travel.front().line;
  checker.in_range(line, "the number of buildings with travel times", std::ssize(named), 0,
                   kMaxBuildings);
  if (problem.calendar.periods.empty() && !problem.calendar.slot_minutes)
    checker.fail(line, "travel times need the calendar's slotMinutes or periods");
}

void check_baskets(Checker& checker, const Group& group) {
  if (group.baskets.empty() &&
      std::ranges::all_of(group.courses, &std::string::empty, &GroupCourse::basket))
    return;
  const Checker::Ids baskets = declare(checker, "basket", group.baskets);
  std::map<std::string_view, std::set<std::string_view>> courses;
  for (const GroupCourse& entry : group.courses) {
    if (!entry.basket.empty() && checker.known(entry.line, "basket", entry.basket, baskets))
      courses[entry.basket].insert(entry.id);
  }
  for (const Basket& basket : group.baskets) {
    const Cost size = std::ssize(courses[basket.id]);
    if (basket.any_one && basket.take)
      checker.fail(basket.line, "the basket '" + basket.id + "' has anyOne or take, not both");
    if (!basket.take || (*basket.take >= 1 && *basket.take <= size)) continue;
    checker.fail(basket.line, "students cannot take " + std::to_string(*basket.take) + " of the " +
                                  counted(size, "course") + " in the basket '" + basket.id + "'");
  }
}

/// Returns the courses in its tracks, at most.
Cost check_group(Checker& checker, const Group& group) {
  checker.check_times(group);
  check_baskets(checker, group);
  if (std::ranges::all_of(group.courses, &std::string::empty, &GroupCourse::section)) {
    checker.known_once("course", group.courses, checker.courses);
    return std::ssize(group.courses);
  }
  std::map<std::string_view, std::set<std::string_view>> sections_of;
  std::set<std::string_view> labels;
  for (const GroupCourse& entry : group.courses) {
    checker.known(entry.line, "course", entry.id, checker.courses);
    // Twice in one track, a course would clash with itself.
    std::set<std::string_view>& sections = sections_of[entry.id];
    const bool is_new = sections.insert(entry.section).second;
    if (!is_new || (sections.size() > 1 && sections.contains("")))
      checker.fail(entry.line, "course '" + entry.id + "' is listed twice");
    labels.insert(entry.section);
  }
  return std::ssize(labels) * std::ssize(group.courses);
}

void check_booking(Checker& checker, const Booking& booking) {
  const int line = booking.span.line;
  checker.check_span(booking.span);
  if (!parse_weeks(booking.weeks))
    checker.fail(line, "weeks is '" + booking.weeks + "', but must be odd, even or such as 1-3,5");
  if (booking.room.empty() && booking.teacher.empty() && booking.group.empty())
    checker.fail(line, "a booking needs a room, a teacher or a group");
  if (!booking.room.empty()) checker.known(line, "room", booking.room, checker.rooms);
  if (!booking.teacher.empty()) checker.known(line, "teacher", booking.teacher, checker.teachers);
  if (!booking.group.empty()) checker.known(line, "group", booking.group, checker.groups);
}

void check_weekly(const Problem& problem) {
  Checker checker(problem);
  const int line = problem.line;
  checker.in_range(line, "nrDays", problem.days, 1, kMaxDays);
  checker.in_range(line, "slotsPerDay", problem.slots_per_day, 1, kMaxSlotsPerDay);
  checker.in_range(line, "the number of rooms", std::ssize(problem.rooms), 0, kMaxRooms);
  checker.in_range(line, "the number of courses", std::ssize(problem.courses), 0, kMaxCourses);
  checker.in_range(line, "the number of teachers", std::ssize(problem.teachers), 0, kMaxSubjects);
  checker.in_range(line, "the number of groups", std::ssize(problem.groups), 0, kMaxSubjects);
  checker.in_range(line, "the number of students", std::ssize(problem.students), 0, kMaxSubjects);
  checker.faults.raise();  // All else depends on these.
  checker.rooms = declare(checker, "room", problem.rooms);
  checker.teachers = declare(checker, "teacher", problem.teachers);
  checker.courses = declare(checker, "course", problem.courses);
  checker.groups = declare(checker, "group", problem.groups);
  checker.students = declare(checker, "student", problem.students);
  const int earlier_faults = checker.fault_count;
  check_calendar(checker);
  checker.has_sound_calendar = checker.fault_count == earlier_faults;
  for (const aula::Room& room : problem.rooms) check_room(checker, room);
  check_travel(checker);
  for (const Teacher& teacher : problem.teachers) checker.check_times(teacher);
  for (const Booking& booking : problem.bookings) check_booking(checker, booking);
  check_courses(checker);
  check_joint_classes(checker);
  for (const aula::Student& student : problem.students)
    checker.known_once("course", student.courses, checker.courses);
  Cost tracked = 0;
  for (const Group& group : problem.groups) tracked += check_group(checker, group);
  check_distributions(checker);
  checker.in_range(line, "the number of courses in tracks", tracked, 0, kMaxExpansion);
  checker.faults.raise();
}

}  // namespace

void check(const Problem& problem) {
  if (problem.term) {
    if (problem.rooms.empty() && problem.teachers.empty() && problem.courses.empty() &&
        problem.groups.empty() && problem.distributions.empty() && problem.bookings.empty() &&
        problem.students.empty() && problem.calendar.unavailable.empty() &&
        problem.calendar.times.empty())
      return;
    throw Error(problem.file, 0, "an ITC 2019 problem cannot be given the parts of a weekly one");
  }
  check_weekly(problem);
}

}  // namespace aula::model
