#pragma once

// A FET file on its way to being a Problem. Each active activity is a course of one lecture, and
// each students set a group. Groups, teachers and rooms keep the positions of their rosters.

#include <string>
#include <vector>

#include "io/fet/constraint.hpp"

namespace aula::io::fet {

/// A rule that offers rooms. What a home room means depends on the activity's other such rules.
struct RoomWish {
  Distribution rule;  ///< Without subjects or rooms.
  bool is_home = false;
  std::vector<int> rooms{};
  std::vector<int> activities{};
};

struct Restatement {
  /// States all but the constraints.
  explicit Restatement(const Institution& source);

  const Institution& institution;
  Problem problem;
  std::vector<int> course_of;  ///< By activity.
  /// The active activities of each teacher, and of each students set that is a leaf.
  std::vector<std::vector<int>> taught;
  std::vector<std::vector<int>> attended;
  std::vector<RoomWish> room_wishes;

  [[nodiscard]] Course& course(int activity) { return problem.courses[course_of[activity]]; }
  [[nodiscard]] const Course& course(int activity) const {
    return problem.courses[course_of[activity]];
  }
  /// The hours of one day from `first` up to `end`, as far as the day goes.
  [[nodiscard]] model::Week hours_on(int day, int first, int end) const;
  [[nodiscard]] std::vector<model::Week> single_slots(const model::Week& slots) const;
  /// The starts from which the activity covers any of the slots.
  [[nodiscard]] model::Week starts_meeting(const model::Week& slots, int activity) const;
  /// Makes a sum count the lectures that start in these slots, as `place` says.
  void weigh_starts(Distribution& rule, const model::Week& starts, PlaceWeight place = {}) const;
  /// Makes it count the activity, once, if that covers any of the slots.
  void weigh_meeting(Distribution& rule, const model::Week& slots, int activity,
                     PlaceWeight place = {}) const;
  /// Few spans that cover exactly these slots; one that covers nothing if there are none.
  [[nodiscard]] std::vector<Span> spans(const model::Week& slots, int line) const;
  /// Adds the rule, unless it is free to break.
  void add(Distribution rule);
  /// The same on these activities, unless there are none.
  void add(Distribution rule, const std::vector<int>& activities);
  /// The same for one sum over all of them, unless it has no places.
  void add_sum(Distribution rule, const std::vector<int>& activities);
};

/// A rule with the constraint's name, line and weight.
Distribution rule_for(const Constraint& constraint, std::string type);
/// Such as "MaxLoad(4)".
std::string with_number(std::string_view type, int number);
int count_of(const model::Week& slots);
bool is_empty(const model::Week& slots);

// Each states the constraint if its type is one of its own, and says whether it was.
bool state_time_rule(Restatement& restated, Constraint& constraint);
bool state_activity_rule(Restatement& restated, Constraint& constraint);
bool state_count_rule(Restatement& restated, Constraint& constraint);
bool state_day_edge_rule(Restatement& restated, Constraint& constraint);
bool state_person_rule(Restatement& restated, Constraint& constraint);
bool state_room_rule(Restatement& restated, Constraint& constraint);

// These follow the last constraint.
/// Gives each course the rooms that its wishes offer, and states the wishes.
void settle_rooms(Restatement& restated);
/// Like the above, for the types that need to know which rooms an activity may get.
bool state_room_use_rule(Restatement& restated, Constraint& constraint);
/// Leaves each required rule one of any groups that have the same courses and closures.
void drop_alike_groups(Restatement& restated);

}  // namespace aula::io::fet
