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
  constexpr auto kPlaces = std::to_array<std::string_view>(
      {"First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id"});
  const std::vector<int> activities =
      meaning.arity > 0 ? constraint.named_activities(NameSpan(kPlaces).first(meaning.arity))
                        : constraint.listed_activities();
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

void state_ordered_sets(Restatement& restated, Constraint& constraint) {
  const auto members = [&](std::string_view key) {
    Record set(constraint.part(key).element);
    std::vector<int> activities = constraint.activities_in(set);
    set.finish();
    return activities;
  };
  const std::vector<int> earlier = members("First_Activities_Ids_Set");
  const std::vector<int> later = members("Second_Activities_Ids_Set");
  for (const int first : earlier) {
    for (const int second : later) {
      if (first == second) constraint.refuse("with an activity in both sets");
      restated.add(rule_for(constraint, "Precedence"), {first, second});
    }
  }
}

void state_tags_apart(Restatement& restated, Constraint& constraint) {
  const Institution& all = restated.institution;
  Distribution rule = rule_for(constraint, "NotOverlap");
  rule.between = true;
  std::set<int> seen;
  for (const int tag : all.tags.at(constraint.all("Activity_Tag"))) {
    const std::size_t before = seen.size();
    for (int index = 0; index < std::ssize(all.activities); ++index) {
      if (!all.activities[index].is_active || !all.activities[index].has_tag(tag)) continue;
      if (!seen.insert(index).second) constraint.refuse("where an activity has two of its tags");
    }
    if (seen.size() > before) rule.tags.emplace_back(all.tags.id(tag), rule.line);
  }
  if (rule.tags.size() > 1) restated.add(std::move(rule));
}

/// Whatever their days, none ends more than `most` hours after the hour at which one starts.
void state_hourly_span(Restatement& restated, Constraint& constraint) {
  if (!constraint.is_hard()) constraint.refuse("below 100%");
  const std::vector<int> activities = constraint.listed_activities();
  const auto count = static_cast<int>(activities.size());
  const int most = constraint.number("MaxHourlySpan");
  const auto length_of = [&](int index) { return restated.institution.activities[index].length; };
  for (const int first : activities) {
    if (length_of(first) > most) constraint.refuse("with an activity that is longer than the span");
  }
  for (const int first : activities) {
    for (int start = 0; start + most < restated.problem.slots_per_day; ++start) {
      Distribution rule = rule_for(constraint, with_number("MaxSum", count));
      for (const int other : activities) {
        const Span too_late{.start = start + most - length_of(other) + 1, .line = rule.line};
        const Span here{.start = start, .length = 1, .line = rule.line};
        rule.places.push_back({.span = other == first ? here : too_late,
                               .weight = other == first ? count : 1,
                               .course = restated.course(other).id});
      }
      restated.add_sum(std::move(rule), activities);
    }
  }
}

/// While one of them runs, no other starts. A weight of `count` outweighs all the others.
void state_whole_overlaps(Restatement& restated, Constraint& constraint) {
  constraint.require_hard();
  const std::vector<int> activities = constraint.listed_activities();
  const auto count = static_cast<int>(activities.size());
  for (const int activity : activities) {
    const int length = restated.institution.activities[activity].length;
    if (length != restated.institution.activities[activities.front()].length)
      constraint.refuse("for activities of different durations");
    for (int day = 0; length > 1 && day < restated.problem.days; ++day) {
      for (int start = 0; start + length < restated.problem.slots_per_day; ++start) {
        Distribution rule = rule_for(constraint, with_number("MaxSum", count));
        restated.weigh_starts(rule, restated.hours_on(day, start, start + 1),
                              {.weight = count, .course = restated.course(activity).id});
        restated.weigh_starts(rule, restated.hours_on(day, start + 1, start + length));
        restated.add_sum(std::move(rule), activities);
      }
    }
  }
}

/// In a circular week, any `most` days in a row have one of the activities. Otherwise, if one is on
/// a day and none on the next `most`, then none comes later.
void state_days_to_next(Restatement& restated, Constraint& constraint) {
  if (!constraint.is_hard()) constraint.refuse("below 100%");
  const std::vector<int> activities = constraint.listed_activities();
  const auto count = static_cast<int>(activities.size());
  const int days = restated.problem.days;
  const int most = std::min(constraint.number("MaxDays", 1), days);
  const bool is_circular = constraint.flag("Circular", true);
  const auto run = [&](int first, int length) {
    Span span{.days = std::string(days, '0'), .line = constraint.line()};
    for (int day = first; day < first + length; ++day) span.days[day % days] = '1';
    return span;
  };
  for (int day = 0; count > 1 && is_circular && day < days; ++day) {
    Distribution rule = rule_for(constraint, "MinSum(1)");
    rule.places = {{.span = run(day, most)}};
    restated.add_sum(std::move(rule), activities);
  }
  for (int day = 0; count > 1 && !is_circular && day + most + 1 < days; ++day) {
    if (count >= 1000) constraint.refuse("for 1000 activities or more");
    for (const int activity : activities) {
      Distribution rule = rule_for(constraint, with_number("MaxSum", count * (count + 1)));
      rule.places = {{.span = run(day, 1), .weight = count, .course = restated.course(activity).id},
                     {.span = run(day + 1, most), .weight = count, .elsewhere = true},
                     {.span = run(day + most + 1, days - day - most - 1)}};
      restated.add_sum(std::move(rule), activities);
    }
  }
}

}  // namespace

bool state_activity_rule(Restatement& restated, Constraint& constraint) {
  const std::string_view type = constraint.type();
  if (const auto* const meaning = std::ranges::find(kListTypes, type, &ListType::type);
      meaning != kListTypes.end()) {
    state_list_rule(restated, constraint, *meaning);
  } else if (type == "TwoSetsOfActivitiesOrdered") {
    state_ordered_sets(restated, constraint);
  } else if (type == "ActivityTagsNotOverlapping") {
    state_tags_apart(restated, constraint);
  } else if (type == "ActivitiesMaxHourlySpan") {
    state_hourly_span(restated, constraint);
  } else if (type == "ActivitiesOverlapCompletelyOrDoNotOverlap" ||
             type == "ActivitiesOverlapCompletelyOrDontOverlap") {
    state_whole_overlaps(restated, constraint);
  } else if (type == "MaxDaysBetweenEachPairOfConsecutiveActivities") {
    state_days_to_next(restated, constraint);
  } else {
    return false;
  }
  return true;
}

}  // namespace aula::io::fet
