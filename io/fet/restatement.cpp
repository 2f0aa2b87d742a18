#include "io/fet/restatement.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "io/fet/hours.hpp"

namespace aula::io::fet {
namespace {

void state_rooms(const Institution& all, Problem& problem) {
  for (int index = 0; index < all.rooms.size(); ++index) {
    const RoomFacts& facts = all.room_facts[index];
    Room& room = problem.rooms.emplace_back();
    room.id = all.rooms.id(index);
    room.line = all.rooms.line(index);
    room.capacity = facts.capacity;
    if (facts.building) room.building = all.buildings.id(*facts.building);
    for (const std::vector<int>& reals : facts.sets) {
      RoomSet& set = room.sets.emplace_back(RoomSet{.line = room.line});
      for (const int real : reals) set.rooms.emplace_back(all.rooms.id(real), room.line);
    }
  }
}

Course course_for(const Institution& all, const Activity& activity) {
  const std::string& long_name = all.subjects.long_name(activity.subject);
  Course course{.id = std::to_string(activity.id),
                .name = long_name.empty() ? all.subjects.id(activity.subject) : long_name,
                .students = activity.size,
                .room_type = "none",
                .line = activity.element.line()};
  course.lectures.push_back({.length = activity.length, .line = course.line});
  for (const int teacher : activity.teachers)
    course.teachers.emplace_back(all.teachers.id(teacher), course.line);
  for (const int tag : activity.tags) course.tags.push_back(all.tags.id(tag));
  return course;
}

/// A set with parts binds nothing itself. It is a group so that its week can be shown, and all its
/// courses are electives, which may overlap.
void state_groups(Restatement& restated) {
  const Institution& all = restated.institution;
  std::vector<int> last_taker(all.activities.size(), -1);
  for (int index = 0; index < all.students.size(); ++index) {
    const StudentSet& set = all.student_sets[index];
    std::vector<int> activities;
    for (const int leaf : set.leaves) {
      for (const int activity : restated.attended[leaf]) {
        if (std::exchange(last_taker[activity], index) != index) activities.push_back(activity);
      }
    }
    std::ranges::sort(activities);
    Group& group = restated.problem.groups.emplace_back();
    group.id = all.students.id(index);
    group.line = all.students.line(index);
    group.courses.reserve(activities.size());
    for (const int activity : activities) {
      const Course& course = restated.course(activity);
      group.courses.push_back({.id = course.id, .elective = !set.is_leaf, .line = course.line});
    }
  }
}

}  // namespace

Restatement::Restatement(const Institution& source)
    : institution(source),
      course_of(source.activities.size(), -1),
      taught(source.teachers.size()),
      attended(source.students.size()) {
  problem.name = source.name;
  problem.days = source.days.size();
  problem.slots_per_day = source.hours.size();
  problem.calendar.line = source.days.line(0);
  name_times(source.days, source.hours, problem.calendar);
  state_rooms(source, problem);
  for (int index = 0; index < source.teachers.size(); ++index)
    problem.teachers.push_back(
        {.id = source.teachers.id(index), .line = source.teachers.line(index)});
  problem.courses.reserve(source.activities.size());
  for (int index = 0; index < std::ssize(source.activities); ++index) {
    const Activity& activity = source.activities[index];
    if (!activity.is_active) continue;
    course_of[index] = static_cast<int>(problem.courses.size());
    problem.courses.push_back(course_for(source, activity));
    for (const int teacher : activity.teachers) taught[teacher].push_back(index);
    for (const int leaf : activity.leaves) attended[leaf].push_back(index);
  }
  state_groups(*this);
}

std::vector<Span> Restatement::spans(const model::Week& slots, int line) const {
  const std::string no_days(problem.days, '0');
  if (is_empty(slots)) return {{.days = no_days, .line = line}};
  std::map<std::pair<int, int>, std::string> days_of_run;
  for (int day = 0; day < problem.days; ++day) {
    for (model::DayMask rest = slots[day]; rest != 0;) {
      const int start = std::countr_zero(rest);
      const int length = std::countr_one(rest >> start);
      days_of_run.try_emplace({start, length}, no_days).first->second[day] = '1';
      rest &= ~model::slot_run(start, length);
    }
  }
  std::vector<Span> all;
  all.reserve(days_of_run.size());
  for (const auto& [run, days] : days_of_run) {
    const bool is_every_day = days.find('0') == std::string::npos;
    all.push_back({is_every_day ? "" : days, run.first, run.second, line});
  }
  return all;
}

void Restatement::weigh_starts(Distribution& rule, const model::Week& starts,
                               PlaceWeight place) const {
  if (is_empty(starts)) return;
  for (Span& span : spans(starts, rule.line)) {
    place.span = std::move(span);
    rule.places.push_back(place);
  }
}

model::Week Restatement::starts_meeting(const model::Week& slots, int activity) const {
  model::Week starts = slots;
  for (int day = 0; day < problem.days; ++day) {
    for (int before = 1; before < institution.activities[activity].length; ++before)
      starts[day] |= slots[day] >> before;
  }
  return starts;
}

void Restatement::weigh_meeting(Distribution& rule, const model::Week& slots, int activity,
                                PlaceWeight place) const {
  place.course = course(activity).id;
  weigh_starts(rule, starts_meeting(slots, activity), std::move(place));
}

model::Week Restatement::hours_on(int day, int first, int end) const {
  model::Week week(problem.days);
  end = std::min(end, problem.slots_per_day);
  if (first < end) week[day] = model::slot_run(first, end - first);
  return week;
}

std::vector<model::Week> Restatement::single_slots(const model::Week& slots) const {
  std::vector<model::Week> singles;
  for (int day = 0; day < problem.days; ++day) {
    for (int hour = 0; hour < problem.slots_per_day; ++hour) {
      if (model::has_slot(slots[day], hour)) singles.push_back(hours_on(day, hour, hour + 1));
    }
  }
  return singles;
}

void Restatement::add_sum(Distribution rule, const std::vector<int>& activities) {
  if (rule.places.empty()) return;  // Without any it would count every lecture.
  rule.together = true;
  add(std::move(rule), activities);
}

void Restatement::add(Distribution rule) {
  if (rule.required || rule.penalty > 0) problem.distributions.push_back(std::move(rule));
}

void Restatement::add(Distribution rule, const std::vector<int>& activities) {
  if (activities.empty()) return;
  rule.courses.reserve(activities.size());
  for (const int activity : activities) rule.courses.emplace_back(course(activity).id, rule.line);
  add(std::move(rule));
}

Distribution rule_for(const Constraint& constraint, std::string type) {
  return {.type = std::move(type),
          .required = constraint.is_hard(),
          .penalty = constraint.is_hard() ? 0 : constraint.penalty(),
          .line = constraint.line(),
          .name = std::string(constraint.element().name())};
}

std::string with_number(std::string_view type, int number) {
  return std::string(type) + "(" + std::to_string(number) + ")";
}

int count_of(const model::Week& slots) {
  int count = 0;
  for (const model::DayMask day : slots) count += model::count_slots(day);
  return count;
}

bool is_empty(const model::Week& slots) {
  return std::ranges::all_of(slots, [](model::DayMask day) { return day == 0; });
}

}  // namespace aula::io::fet
