// Limits on who uses a room, when and for what. Each is a sum over the activities that may get it.

#include <algorithm>
#include <iterator>
#include <set>

#include "io/fet/choices.hpp"

namespace aula::io::fet {
namespace {

/// A sum sees only the virtual room of an activity, and FET also the real ones.
void require_plain(const Institution& all, const Constraint& constraint, int room) {
  for (int other = 0; other < all.rooms.size(); ++other) {
    for (const std::vector<int>& reals : all.room_facts[other].sets) {
      if (other == room || std::ranges::count(reals, room) > 0)
        constraint.refuse("for a virtual room or a part of one");
    }
  }
}

struct TeacherLimit {
  int most;
  bool keeps_room;  ///< Whoever teaches in the room uses no other of its building.
};

class RoomUse {
 public:
  RoomUse(Restatement& restated, Constraint& constraint, int room)
      : restated_(restated),
        constraint_(constraint),
        room_(room),
        id_(restated.institution.rooms.id(room)) {
    const Institution& all = restated.institution;
    require_plain(all, constraint, room);
    for (int index = 0; index < std::ssize(all.activities); ++index) {
      if (all.activities[index].is_active &&
          std::ranges::count(restated.course(index).rooms, id_, &RoomChoice::id) > 0)
        users_.push_back(index);
    }
  }

  void close_to(int teacher, const model::Week& slots) const {
    limit_hours(users_of(teacher), slots, 0);
  }

  void limit_teacher(int teacher, const TeacherLimit& limit) const {
    const std::vector<int> own = users_of(teacher);
    limit_activities(own, {.line = constraint_.line()}, limit.most);
    if (!limit.keeps_room) return;
    // One activity here outweighs all in the building's other rooms.
    const Institution& all = restated_.institution;
    const std::optional<int> building = all.room_facts[room_].building;
    const auto heavy = static_cast<int>(restated_.taught[teacher].size());
    const Span always{.line = constraint_.line()};
    for (const int activity : own) {
      Distribution rule = rule_for(constraint_, with_number("MaxSum", heavy));
      for (int other = 0; building && other < all.rooms.size(); ++other) {
        if (other == room_ || all.room_facts[other].building != building) continue;
        require_plain(all, constraint_, other);
        rule.places.push_back({.span = always, .room = all.rooms.id(other)});
      }
      if (rule.places.empty()) return;
      rule.places.push_back(
          {.span = always, .weight = heavy, .room = id_, .course = restated_.course(activity).id});
      restated_.add_sum(std::move(rule), restated_.taught[teacher]);
    }
  }

  [[nodiscard]] const std::vector<int>& users() const { return users_; }

  [[nodiscard]] model::Week open_slots() const {
    const Problem& problem = restated_.problem;
    model::Week open(problem.days, model::slot_run(0, problem.slots_per_day));
    for (const auto* list : {&problem.calendar.unavailable, &problem.rooms[room_].unavailable}) {
      for (const Span& span : *list) {
        for (int day = 0; day < problem.days; ++day) {
          if (span.days.empty() || span.days[day] == '1')
            open[day] &= ~model::slot_run(span.start, span.length.value_or(0));
        }
      }
    }
    return open;
  }

  /// Makes a sum count each of these slots that one of the activities spends here.
  void weigh_hours(Distribution& rule, const std::vector<int>& activities,
                   const model::Week& slots) const {
    for (const model::Week& slot : restated_.single_slots(slots)) {
      for (const int activity : activities)
        restated_.weigh_meeting(rule, slot, activity, {.room = id_});
    }
  }

  void limit_slots(const std::vector<model::Week>& excesses) const {
    for (const model::Week& slots : excesses) limit_hours(users_, slots, count_of(slots) - 1);
    forbid_straddling(restated_, constraint_, users_, id_);
  }

  void limit_tags(const TagLimit& limit, bool is_daily) const {
    const int days = restated_.problem.days;
    Choices choices;
    limit.add_excesses(users_, choices);
    for (int day = 0; day < (is_daily ? days : 1); ++day) {
      const Span when{.days = is_daily ? std::string(days, '0').replace(day, 1, "1") : "",
                      .line = constraint_.line()};
      for (const std::vector<int>& choice : choices)
        limit_activities(choice, when, static_cast<int>(choice.size()) - 1);
    }
  }

 private:
  [[nodiscard]] std::vector<int> users_of(int teacher) const {
    std::vector<int> own;
    std::ranges::set_intersection(users_, restated_.taught[teacher], std::back_inserter(own));
    return own;
  }

  void limit_activities(const std::vector<int>& activities, const Span& when, int most) const {
    if (std::ssize(activities) <= most) return;
    Distribution rule = rule_for(constraint_, with_number("MaxSum", most));
    rule.places = {{.span = when, .room = id_}};
    restated_.add_sum(std::move(rule), activities);
  }

  void limit_hours(const std::vector<int>& activities, const model::Week& slots, int most) const {
    Distribution rule = rule_for(constraint_, with_number("MaxSum", most));
    weigh_hours(rule, activities, slots);
    restated_.add_sum(std::move(rule), activities);
  }

  Restatement& restated_;
  Constraint& constraint_;
  int room_;
  std::string id_;
  std::vector<int> users_;  ///< Ascending.
};

/// The room that it names, or each one if it is about "Rooms".
std::vector<RoomUse> uses_of(Restatement& restated, Constraint& constraint) {
  const Roster& rooms = restated.institution.rooms;
  if (!constraint.type().starts_with("Rooms"))
    return {RoomUse(restated, constraint, rooms.at(constraint.get("Room")))};
  std::vector<RoomUse> uses;
  uses.reserve(rooms.size());
  for (int room = 0; room < rooms.size(); ++room) uses.emplace_back(restated, constraint, room);
  return uses;
}

TeacherLimit teacher_limit(Constraint& constraint, std::string_view key) {
  constraint.require_hard();
  return {constraint.number(key), constraint.flag("Keep_Same_Room_In_A_Building", false)};
}

/// Whenever one of its rooms is open, something is in one of them.
void keep_in_use(Restatement& restated, Constraint& constraint, int building) {
  const Institution& all = restated.institution;
  std::vector<RoomUse> uses;
  std::set<int> users;
  model::Week open(all.days.size());
  for (int room = 0; room < all.rooms.size(); ++room) {
    if (all.room_facts[room].building != building) continue;
    const RoomUse& use = uses.emplace_back(restated, constraint, room);
    users.insert(use.users().begin(), use.users().end());
    const model::Week own = use.open_slots();
    for (int day = 0; day < all.days.size(); ++day) open[day] |= own[day];
  }
  for (const model::Week& slot : restated.single_slots(open)) {
    if (users.empty()) constraint.refuse("for a building that no activity may use");
    Distribution rule = rule_for(constraint, "MinSum(1)");
    for (const RoomUse& use : uses) use.weigh_hours(rule, use.users(), slot);
    restated.add_sum(std::move(rule), {users.begin(), users.end()});
  }
}

bool state_for_buildings(Restatement& restated, Constraint& constraint) {
  const Roster& buildings = restated.institution.buildings;
  const bool is_one = constraint.type() == "BuildingMinOneActivityInEachAvailableTimeSlot";
  if (!is_one && constraint.type() != "BuildingsMinOneActivityInEachAvailableTimeSlot")
    return false;
  constraint.require_hard();
  if (is_one) keep_in_use(restated, constraint, buildings.at(constraint.get("Building")));
  for (int building = 0; !is_one && building < buildings.size(); ++building)
    keep_in_use(restated, constraint, building);
  return true;
}

/// `what` follows "Room" or "Rooms" in the type's name.
bool state_for_rooms(Restatement& restated, Constraint& constraint, std::string_view what) {
  const bool limits_tags_daily = what == "MaxActivityTagsPerDayFromSet";
  if (what == "MaxActivitiesPerTeacher") {
    const TeacherLimit limit = teacher_limit(constraint, "Max_Activities_Per_Teacher");
    for (const RoomUse& use : uses_of(restated, constraint)) {
      for (int teacher = 0; teacher < restated.institution.teachers.size(); ++teacher)
        use.limit_teacher(teacher, limit);
    }
  } else if (limits_slot_sets(what)) {
    constraint.require_hard();
    const std::vector<model::Week> excesses = slot_set_excesses(restated, constraint);
    for (const RoomUse& use : uses_of(restated, constraint)) use.limit_slots(excesses);
  } else if (limits_tags_daily || what == "MaxActivityTagsPerWeekFromSet") {
    constraint.require_hard();
    const TagLimit limit(restated.institution, constraint);
    for (const RoomUse& use : uses_of(restated, constraint))
      use.limit_tags(limit, limits_tags_daily);
  } else {
    return false;
  }
  return true;
}

}  // namespace

bool state_room_use_rule(Restatement& restated, Constraint& constraint) {
  const std::string_view type = constraint.type();
  for (const std::string_view which : {"Rooms", "Room"}) {
    if (type.starts_with(which))
      return state_for_rooms(restated, constraint, type.substr(which.size()));
  }
  const bool closes = type == "TeacherRoomNotAvailableTimes";
  if (!closes && type != "TeacherMaxActivitiesInRoom")
    return state_for_buildings(restated, constraint);
  const int teacher = restated.institution.teachers.at(constraint.get("Teacher"));
  const RoomUse use = uses_of(restated, constraint).front();
  if (closes) {
    use.close_to(teacher, constraint.slots());
  } else {
    use.limit_teacher(teacher, teacher_limit(constraint, "Max_Activities_In_Room"));
  }
  return true;
}

}  // namespace aula::io::fet
