// Relations and counts over a list of activities.

#include <algorithm>
#include <array>
#include <set>

#include "io/fet/restatement.hpp"

namespace aula::io::fet {
namespace {

/// A type of FET's that is one rule of Aula's.
struct ListType {
  std::string_view type{};
  std::string_view rule{};
  std::string_view limit{};  ///< The field that holds the rule's number, if it has one.
  int arity = 0;             ///< If it names so many activities, it is void without one of them.
  bool may_be_soft = false;
  bool is_count = false;
  bool has_slots = false;
  std::string_view per{};
};

// clang-format off
constexpr auto kListTypes = std::to_array<ListType>({
  {.type = "MinDaysBetweenActivities", .rule = "MinDaysApart", .limit = "MinDays", .may_be_soft = true},
  {.type = "MaxDaysBetweenActivities", .rule = "MaxDaysApart", .limit = "MaxDays", .may_be_soft = true},
  {.type = "MinGapsBetweenActivities", .rule = "MinGap", .limit = "MinGaps", .may_be_soft = true},
  {.type = "ActivitiesNotOverlapping", .rule = "NotOverlap", .may_be_soft = true},
  {.type = "ActivitiesSameStartingTime", .rule = "StartTogether", .may_be_soft = true},
  {.type = "ActivitiesSameStartingDay", .rule = "SameDays", .may_be_soft = true},
  {.type = "ActivitiesSameStartingHour", .rule = "SameHour", .may_be_soft = true},
  {.type = "TwoActivitiesConsecutive", .rule = "Consecutive", .arity = 2, .may_be_soft = true},
  {.type = "TwoActivitiesGrouped", .rule = "Grouped", .arity = 2, .may_be_soft = true},
  {.type = "ThreeActivitiesGrouped", .rule = "Grouped", .arity = 3, .may_be_soft = true},
  {.type = "TwoActivitiesOrdered", .rule = "Precedence", .arity = 2, .may_be_soft = true},
  {.type = "TwoActivitiesOrderedIfSameDay", .rule = "PrecedenceIfSameDay", .arity = 2,
   .may_be_soft = true},
  {.type = "ActivitiesSameRoomIfConsecutive", .rule = "SameRoomIfAdjacent"},
  {.type = "ActivitiesOccupyMaxDifferentRooms", .rule = "MaxRooms",
   .limit = "Max_Number_of_Different_Rooms", .is_count = true},
  {.type = "ActivitiesOccupyMaxTimeSlotsFromSelection", .rule = "MaxLoad",
   .limit = "Max_Number_of_Occupied_Time_Slots", .is_count = true, .has_slots = true, .per = "week"},
  {.type = "ActivitiesMaxSimultaneousInSelectedTimeSlots", .rule = "MaxAtOnce",
   .limit = "Max_Number_of_Simultaneous_Activities", .is_count = true, .has_slots = true},
});
// clang-format on

/// What FET forbids at any weight. No three activities are each back to back with both others, so
/// either rule keeps the third off a day.
void state_same_day_limits(Restatement& restated, Constraint& constraint,
                           const std::vector<int>& activities) {
  const bool back_to_back = constraint.flag("Consecutive_If_Same_Day", true);
  if (constraint.is_hard() && constraint.number("MinDays") > 0) return;
  if (std::ssize(activities) < (back_to_back ? 2 : 3)) return;
  Distribution rule = rule_for(constraint, back_to_back ? "AdjacentIfSameDay" : "MaxLectures(2)");
  rule.required = true;
  rule.penalty = 0;
  rule.together = !back_to_back;
  restated.add(std::move(rule), activities);
}

void state_list_rule(Restatement& restated, Constraint& constraint, const ListType& meaning) {
  if (!meaning.may_be_soft) constraint.require_hard();
  constexpr std::array kPlaces{"First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id"};
  for (int place = 0; place < meaning.arity; ++place) constraint.get(kPlaces.at(place));
  const std::vector<int> activities = constraint.listed_activities();
  Distribution rule =
      rule_for(constraint, meaning.limit.empty()
                               ? std::string(meaning.rule)
                               : with_number(meaning.rule, constraint.number(meaning.limit)));
  rule.together = meaning.is_count;
  rule.per = meaning.per;
  if (meaning.has_slots) rule.slots = restated.spans(constraint.slots(), rule.line);
  if (std::ssize(activities) >= std::max(meaning.arity, meaning.is_count ? 1 : 2))
    restated.add(std::move(rule), activities);
  if (meaning.rule == "MinDaysApart") state_same_day_limits(restated, constraint, activities);
}

/// All else that its students have that day comes before it.
void end_students_day(Restatement& restated, const Constraint& constraint,
                      const std::vector<int>& activities) {
  constraint.require_hard();
  for (const int last : activities) {
    std::set<int> others;
    for (const int leaf : restated.institution.activities[last].leaves)
      others.insert(restated.attended[leaf].begin(), restated.attended[leaf].end());
    others.erase(last);
    for (const int other : others)
      restated.add(rule_for(constraint, "PrecedenceIfSameDay"), {other, last});
  }
}

}  // namespace

bool state_activity_rule(Restatement& restated, Constraint& constraint) {
  const std::string_view type = constraint.type();
  if (const auto* const meaning = std::ranges::find(kListTypes, type, &ListType::type);
      meaning != kListTypes.end()) {
    state_list_rule(restated, constraint, *meaning);
  } else if (type == "ActivityEndsStudentsDay") {
    constraint.get("Activity_Id");
    end_students_day(restated, constraint, constraint.listed_activities());
  } else if (type == "ActivitiesEndStudentsDay") {
    end_students_day(restated, constraint, constraint.filtered_activities());
  } else {
    return false;
  }
  return true;
}

}  // namespace aula::io::fet
