// Preferred rooms, home rooms, and the times when a room is closed.

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>

#include "io/fet/restatement.hpp"

namespace aula::io::fet {
namespace {

void state_room_not_available(Restatement& restated, Constraint& constraint) {
  Room& room = restated.problem.rooms[restated.institution.rooms.at(constraint.get("Room"))];
  const model::Week slots = constraint.slots();
  if (is_empty(slots)) return;
  for (Span& span : restated.spans(slots, constraint.line())) {
    if (constraint.is_hard()) {
      room.unavailable.push_back(std::move(span));
    } else {
      room.times.push_back({std::move(span), constraint.penalty()});
    }
  }
}

/// FET lets a wish for rooms name what the file does not define. It then matches no activity.
std::optional<int> wisher(Constraint& constraint, std::string_view key, const Roster& roster) {
  const Field name = constraint.get(key);
  const std::optional<int> index = roster.find(name.text());
  if (!index) {
    constraint.doubts.push_back("no " + roster.kind() + " is named " + io::quoted(name.text()) +
                                ", so this constraint binds nothing, as in FET");
  }
  return index;
}

template <typename Test>
std::vector<int> activities_where(const Institution& all, const Test& test) {
  std::vector<int> found;
  for (int index = 0; index < std::ssize(all.activities); ++index) {
    const Activity& activity = all.activities[index];
    if (activity.is_active && test(activity)) found.push_back(index);
  }
  return found;
}

/// Whom a wish for rooms is about, by its type's name less "Room" or "Rooms".
std::optional<std::vector<int>> wishers(const Institution& all, Constraint& constraint,
                                        std::string_view who) {
  if (who == "TeacherHome" || who == "StudentsSetHome") {
    const bool of_teacher = who == "TeacherHome";
    const std::optional<int> owner = of_teacher ? wisher(constraint, "Teacher", all.teachers)
                                                : wisher(constraint, "Students", all.students);
    return activities_where(all, [&](const Activity& activity) {
      const std::vector<int>& named = of_teacher ? activity.teachers : activity.students;
      return named.size() == 1 && named.front() == owner;
    });
  }
  if (who == "ActivityPreferred") return constraint.named_activity();
  const bool by_both = who == "SubjectActivityTagPreferred";
  if (!by_both && who != "SubjectPreferred" && who != "ActivityTagPreferred") return std::nullopt;
  const bool by_subject = who != "ActivityTagPreferred";
  const bool by_tag = who != "SubjectPreferred";
  const int subject = by_subject ? wisher(constraint, "Subject", all.subjects).value_or(-1) : -1;
  const int tag = by_tag ? wisher(constraint, "Activity_Tag", all.tags).value_or(-1) : -1;
  return activities_where(all, [&](const Activity& activity) {
    return (!by_subject || activity.subject == subject) && (!by_tag || activity.has_tag(tag));
  });
}

void pin_real_rooms(Restatement& restated, Constraint& lock, const RoomWish& wish) {
  const Institution& all = restated.institution;
  const std::vector<int> named = all.rooms.at(lock.all("Real_Room"));
  if (named.empty() || wish.activities.empty()) return;
  if (!lock.is_hard())
    lock.element().fail("a constraint that names real rooms must have the weight 100");
  const std::optional<std::vector<int>> in_order = all.dealt(wish.rooms.front(), named);
  if (!in_order) {
    lock.element().fail("the real rooms are not one from each set of the room " +
                        io::quoted(all.rooms.name(wish.rooms.front())));
  }
  Lecture& lecture = restated.course(wish.activities.front()).lectures.front();
  std::vector<Reference> pins;
  for (const int room : *in_order) pins.emplace_back(all.rooms.id(room), lock.line());
  if (!lecture.room.empty() &&
      !std::ranges::equal(pins, lecture.real_rooms, {}, &Reference::id, &Reference::id))
    lock.element().fail("line " + std::to_string(lecture.line) +
                        " gives this activity other real rooms");
  lecture.room = all.rooms.id(wish.rooms.front());
  lecture.real_rooms = std::move(pins);
  lecture.line = lock.line();
}

bool note_wish(Restatement& restated, Constraint& constraint) {
  const Institution& all = restated.institution;
  const std::string_view type = constraint.type();
  if (!type.ends_with("Room") && !type.ends_with("Rooms")) return false;
  const std::string_view who = type.substr(0, type.rfind("Room"));
  std::optional<std::vector<int>> activities = wishers(all, constraint, who);
  if (!activities) return false;
  const std::vector<Field> rooms =
      type.ends_with("Rooms") ? constraint.all("Room") : std::vector{constraint.get("Room")};
  RoomWish wish{rule_for(constraint, "InRooms"), who.ends_with("Home"), all.rooms.at(rooms),
                std::move(*activities)};
  if (wish.rooms.empty())
    constraint.element().fail(std::string(constraint.element().name()) + " names no room");
  if (constraint.element().name() == kRoomLock) pin_real_rooms(restated, constraint, wish);
  std::ranges::sort(wish.rooms);
  restated.room_wishes.push_back(std::move(wish));
  return true;
}

/// By activity, ascending: the rooms of any preferred rule, and those that all home rules share.
std::vector<std::vector<int>> offered_rooms(const Restatement& restated) {
  std::vector<std::vector<int>> offered(restated.institution.activities.size());
  std::vector<bool> has_home(offered.size());
  for (const bool homes : {true, false}) {
    for (const RoomWish& wish : restated.room_wishes) {
      if (wish.is_home != homes) continue;
      for (const int activity : wish.activities) {
        std::vector<int> rooms;
        if (homes && has_home[activity]) {
          std::ranges::set_intersection(offered[activity], wish.rooms, std::back_inserter(rooms));
        } else {
          std::ranges::set_union(offered[activity], wish.rooms, std::back_inserter(rooms));
        }
        offered[activity] = std::move(rooms);
        has_home[activity] = homes;
      }
    }
  }
  return offered;
}

}  // namespace

bool state_room_rule(Restatement& restated, Constraint& constraint) {
  if (constraint.type() == "BasicCompulsorySpace") {
    constraint.require_hard();
  } else if (constraint.type() == "RoomNotAvailableTimes") {
    state_room_not_available(restated, constraint);
  } else {
    return note_wish(restated, constraint);
  }
  return true;
}

void settle_rooms(Restatement& restated) {
  const Roster& rooms = restated.institution.rooms;
  const std::vector<std::vector<int>> offered = offered_rooms(restated);
  for (int activity = 0; activity < std::ssize(offered); ++activity) {
    if (offered[activity].empty()) continue;
    Course& course = restated.course(activity);
    course.room_type.clear();
    course.room_optional = true;  // A required InRooms overrules this.
    for (const int room : offered[activity])
      course.rooms.push_back({.id = rooms.id(room), .line = course.line});
  }
  for (const RoomWish& wish : restated.room_wishes) {
    // A home rule is kept by any room that the activity is offered.
    std::map<std::vector<int>, std::vector<int>> kept_by;
    for (const int activity : wish.activities) {
      const bool takes_any = wish.is_home && !offered[activity].empty();
      kept_by[takes_any ? offered[activity] : wish.rooms].push_back(activity);
    }
    for (const auto& [accepted, activities] : kept_by) {
      Distribution rule = wish.rule;
      for (const int room : accepted) rule.rooms.emplace_back(rooms.id(room), rule.line);
      restated.add(std::move(rule), activities);
    }
  }
}

}  // namespace aula::io::fet
