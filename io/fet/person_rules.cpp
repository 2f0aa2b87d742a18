// The rules on the week of a person: a teacher, or a students set without parts.

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "io/fet/choices.hpp"

namespace aula::io::fet {
namespace {

/// A constraint, and the people whom it is about.
struct People {
  Restatement& restated;
  Constraint& constraint;
  bool are_teachers = false;
  std::vector<int> members{};
  std::optional<int> tag{};  ///< Only their activities with it count.

  [[nodiscard]] const std::vector<int>& activities_of(int member) const {
    return are_teachers ? restated.taught[member] : restated.attended[member];
  }
  [[nodiscard]] Distribution rule(std::string_view type, int number) const {
    return rule_for(constraint, with_number(type, number));
  }

  void add(Distribution stated) const {
    const Institution& all = restated.institution;
    const auto counts = [&](int activity) { return all.activities[activity].has_tag(*tag); };
    std::vector<Reference>& subjects = are_teachers ? stated.teachers : stated.groups;
    for (const int member : members) {
      if (tag && std::ranges::none_of(activities_of(member), counts)) continue;
      subjects.emplace_back((are_teachers ? all.teachers : all.students).id(member), stated.line);
    }
    if (subjects.empty()) return;
    if (tag) stated.with_tag = all.tags.id(*tag);
    restated.add(std::move(stated));
  }
  void add_weekly(Distribution stated) const {
    stated.per = "week";
    add(std::move(stated));
  }
  void add_on_all_days_but(int days, Distribution stated) const {
    stated.days_allowed = days;
    add(std::move(stated));
  }
};

void state_not_available(const People& people) {
  const model::Week slots = people.constraint.slots();
  if (is_empty(slots)) return;
  Problem& problem = people.restated.problem;
  const std::vector<Span> spans = people.restated.spans(slots, people.constraint.line());
  for (const int member : people.members) {
    std::vector<Span>& closed = people.are_teachers ? problem.teachers[member].unavailable
                                                    : problem.groups[member].unavailable;
    closed.insert(closed.end(), spans.begin(), spans.end());
  }
}

// FET charges once for a day or a run that is too long. A required rule counts the hours instead,
// which shows the search the way.

void state_max_hours_daily(const People& people) {
  const int most = people.constraint.number("Maximum_Hours_Daily");
  if (!people.constraint.is_hard())
    return people.add_on_all_days_but(0, people.rule("MaxLoad", most));
  people.add(people.rule(people.tag ? "MaxLoad" : "MaxDayLoad", most));
}

void state_max_hours_continuously(const People& people) {
  const int most = people.constraint.number("Maximum_Hours_Continuously");
  if (people.constraint.is_hard()) return people.add(people.rule("MaxRun", most));
  people.add(rule_for(people.constraint, "MaxLongRuns(0," + std::to_string(most) + ")"));
}

void state_min_hours_daily(const People& people) {
  const int least = people.constraint.number("Minimum_Hours_Daily");
  const bool allows_empty_days = people.constraint.flag("Allow_Empty_Days", people.are_teachers);
  if (least > 1) people.add(people.rule("MinDayLoad", least));
  if (least > 0 && !allows_empty_days)
    people.add(people.rule("MinDays", people.restated.problem.days));
}

void state_early_beginnings(const People& people) {
  const int late_days = people.constraint.number("Max_Beginnings_At_Second_Hour");
  people.add(people.rule("MaxLateStart", std::min(late_days, 1)));
  if (late_days > 0 && late_days < people.restated.problem.days)
    people.add_weekly(people.rule("MaxLateStart", late_days));
}

/// At most so many busy hours of each day in the constraint's interval.
Distribution load_in_interval(const People& people, int most) {
  const Roster& hours = people.restated.institution.hours;
  const int start = hours.at(people.constraint.get("Interval_Start_Hour"));
  const std::optional<Field> last = people.constraint.filled("Interval_End_Hour");
  const int end = last ? hours.at(*last) : hours.size();
  if (end <= start) people.constraint.element().fail("the interval must end after it starts");
  Distribution rule = people.rule("MaxLoad", most);
  rule.slots = {{.start = start, .length = end - start, .line = rule.line}};
  return rule;
}

void state_interval_max_days(const People& people) {
  people.add_on_all_days_but(people.constraint.number("Max_Days_Per_Week"),
                             load_in_interval(people, 0));
}

void state_interval_max_hours(const People& people) {
  people.add(load_in_interval(people, people.constraint.number("Maximum_Hours_Daily")));
}

void state_tag_min_hours(const People& people) {
  Constraint& constraint = people.constraint;
  const std::optional<Field> stated = constraint.find("Minimum_Days_With_Tag");
  if (stated && constraint.find("Allow_Empty_Days"))
    constraint.refuse("with both <Minimum_Days_With_Tag> and <Allow_Empty_Days>");
  const int days = stated                                       ? stated->number(0, model::kMaxDays)
                   : constraint.flag("Allow_Empty_Days", false) ? 0
                                                                : people.restated.problem.days;
  people.add(people.rule("MinLoad", constraint.number("Minimum_Hours_Daily", 1)));
  if (days > 0) people.add(people.rule("MinDays", days));
}

void state_no_consecutive_days(const People& people) {
  const int days = people.restated.problem.days;
  for (int day = 0; day + 1 < days; ++day) {
    Distribution rule = people.rule("MaxLoad", 0);
    rule.slots = {{.days = std::string(days, '0').replace(day, 2, "11"), .line = rule.line}};
    people.add_on_all_days_but(1, std::move(rule));
  }
}

void state_slot_sets(const People& people) {
  for (Distribution& rule : slot_set_rules(people.restated, people.constraint))
    people.add(std::move(rule));
  std::set<int> activities;
  for (const int member : people.members)
    activities.insert(people.activities_of(member).begin(), people.activities_of(member).end());
  forbid_straddling(people.restated, people.constraint, {activities.begin(), activities.end()});
}

void state_tags_per_day(const People& people) {
  const TagLimit limit(people.restated.institution, people.constraint);
  Choices choices;
  for (const int member : people.members) limit.add_excesses(people.activities_of(member), choices);
  for (const std::vector<int>& choice : choices) {
    const bool is_pair = choice.size() == 2;
    Distribution rule = is_pair ? people.rule("MinDaysApart", 1)
                                : people.rule("MaxLectures", static_cast<int>(choice.size()) - 1);
    rule.together = !is_pair;
    people.restated.add(std::move(rule), choice);
  }
}

void state_gaps_between_rooms(const People& people) {
  const int least = people.constraint.number("Min_Gaps_Between_Room_Changes");
  if (least > 1) people.constraint.refuse("with more than one gap");
  if (least == 1) people.add(rule_for(people.constraint, "SameRoomIfAdjacent"));
}

void state_max_span(const People& people) {
  const int most = std::min(people.constraint.number("Max_Span"), model::kMaxSlotsPerDay);
  const bool has_exception = people.constraint.flag("Allow_One_Day_Exception_of_Plus_One", false);
  people.add(people.rule("MaxSpan", has_exception ? most + 1 : most));
  if (has_exception) people.add_on_all_days_but(1, people.rule("MaxSpan", most));
}

void state_min_resting_hours(const People& people) {
  const Problem& problem = people.restated.problem;
  // Up to a day's length, a free day is always rest enough.
  const int least = people.constraint.get("Minimum_Resting_Hours").number(0, problem.slots_per_day);
  const bool is_circular = people.constraint.flag("Circular", true);
  if (is_circular && problem.days == 1)
    return people.add(people.rule("MaxSpan", problem.slots_per_day - least));
  people.add(people.rule(is_circular ? "MinRestAllWeek" : "MinRest", least));
}

void state_gaps_between_tags(const People& people) {
  const Institution& all = people.restated.institution;
  const int first_tag = all.tags.at(people.constraint.get("First_Activity_Tag"));
  const int second_tag = all.tags.at(people.constraint.get("Second_Activity_Tag"));
  const Distribution rule = people.rule("MinGapAfter", people.constraint.number("MinGaps"));
  std::set<std::pair<int, int>> pairs;
  for (const int member : people.members) {
    for (const int first : people.activities_of(member)) {
      if (!all.activities[first].has_tag(first_tag)) continue;
      for (const int second : people.activities_of(member)) {
        if (second != first && all.activities[second].has_tag(second_tag))
          pairs.emplace(first, second);
      }
    }
  }
  for (const auto& [first, second] : pairs) people.restated.add(rule, {first, second});
}

/// What follows "Teacher", "Teachers", "StudentsSet" or "Students" in a type's name. Either `state`
/// states it, or it is the rule `rule` with the number in the field `limit`.
struct PersonType {
  std::string_view type{};
  void (*state)(const People&) = nullptr;
  std::string_view rule{};
  std::string_view limit{};
  std::string_view per{};
  bool may_be_soft = false;
  bool has_tag = false;
};

// clang-format off
constexpr auto kPersonTypes = std::to_array<PersonType>({
  {.type = "NotAvailableTimes", .state = state_not_available},
  {.type = "MaxDaysPerWeek", .rule = "MaxDays", .limit = "Max_Days_Per_Week"},
  {.type = "MinDaysPerWeek", .rule = "MinDays", .limit = "Minimum_Days_Per_Week"},
  {.type = "MaxHoursDaily", .state = state_max_hours_daily, .may_be_soft = true},
  {.type = "MinHoursDaily", .state = state_min_hours_daily},
  {.type = "MaxHoursContinuously", .state = state_max_hours_continuously, .may_be_soft = true},
  {.type = "ActivityTagMaxHoursDaily", .state = state_max_hours_daily, .may_be_soft = true,
   .has_tag = true},
  {.type = "ActivityTagMaxHoursContinuously", .state = state_max_hours_continuously,
   .may_be_soft = true, .has_tag = true},
  {.type = "MaxGapsPerDay", .rule = "MaxGaps", .limit = "Max_Gaps"},
  {.type = "MaxGapsPerWeek", .rule = "MaxGaps", .limit = "Max_Gaps", .per = "week"},
  {.type = "EarlyMaxBeginningsAtSecondHour", .state = state_early_beginnings},
  {.type = "IntervalMaxDaysPerWeek", .state = state_interval_max_days},
  {.type = "MaxHoursDailyInInterval", .state = state_interval_max_hours},
  {.type = "ActivityTagMinHoursDaily", .state = state_tag_min_hours, .has_tag = true},
  {.type = "MinGapsBetweenActivityTag", .rule = "MinGap", .limit = "MinGaps", .has_tag = true},
  {.type = "MaxActivityTagsPerDayFromSet", .state = state_tags_per_day},
  {.type = "NoTwoConsecutiveDays", .state = state_no_consecutive_days},
  {.type = "MinGapsBetweenRoomChanges", .state = state_gaps_between_rooms},
  {.type = "MaxSpanPerDay", .state = state_max_span},
  {.type = "MinRestingHours", .state = state_min_resting_hours},
  {.type = "MinGapsBetweenOrderedPairOfActivityTags", .state = state_gaps_between_tags},
  {.type = "MaxBuildingChangesPerDay", .rule = "MaxBuildingChanges",
   .limit = "Max_Building_Changes_Per_Day"},
  {.type = "MaxBuildingChangesPerWeek", .rule = "MaxBuildingChanges",
   .limit = "Max_Building_Changes_Per_Week", .per = "week"},
  {.type = "MinGapsBetweenBuildingChanges", .rule = "MinTravelGap",
   .limit = "Min_Gaps_Between_Building_Changes"},
});
// clang-format on
constexpr PersonType kSlotSetType{.state = state_slot_sets};

std::vector<int> members_of(const Institution& all, Constraint& constraint, std::string_view who) {
  if (who == "Teacher") return {all.teachers.at(constraint.get("Teacher"))};
  if (who == "StudentsSet")
    return all.student_sets[all.students.at(constraint.get("Students"))].leaves;
  std::vector<int> everyone;
  for (int index = 0; index < (who == "Teachers" ? all.teachers : all.students).size(); ++index) {
    if (who == "Teachers" || all.student_sets[index].is_leaf) everyone.push_back(index);
  }
  return everyone;
}

}  // namespace

bool state_person_rule(Restatement& restated, Constraint& constraint) {
  for (const std::string_view who : {"Teachers", "Teacher", "StudentsSet", "Students"}) {
    if (!constraint.type().starts_with(who)) continue;
    const std::string_view what = constraint.type().substr(who.size());
    const PersonType* const meaning =
        limits_slot_sets(what) ? &kSlotSetType
                               : std::ranges::find(kPersonTypes, what, &PersonType::type);
    if (meaning == kPersonTypes.end()) return false;
    if (!meaning->may_be_soft) constraint.require_hard();
    const Institution& all = restated.institution;
    People people{restated, constraint, who.starts_with("Teacher"),
                  members_of(all, constraint, who)};
    if (meaning->has_tag) people.tag = all.tags.at(constraint.get("Activity_Tag"));
    if (meaning->state != nullptr) {
      meaning->state(people);
    } else {
      Distribution rule = people.rule(meaning->rule, constraint.number(meaning->limit));
      rule.per = meaning->per;
      people.add(std::move(rule));
    }
    return true;
  }
  return false;
}

void drop_alike_groups(Restatement& restated) {
  using Slots = std::vector<std::tuple<std::string, int, std::optional<int>>>;
  std::map<std::pair<std::vector<int>, Slots>, int> kinds;
  std::unordered_map<std::string_view, int> kind_of;
  for (std::size_t index = 0; index < restated.problem.groups.size(); ++index) {
    const Group& group = restated.problem.groups[index];
    Slots closed;
    for (const Span& span : group.unavailable)
      closed.emplace_back(span.days, span.start, span.length);
    kind_of[group.id] =
        kinds.try_emplace({restated.attended[index], std::move(closed)}, kinds.size())
            .first->second;
  }
  for (Distribution& rule : restated.problem.distributions) {
    if (!rule.required || rule.groups.size() < 2) continue;
    std::set<int> seen;
    std::erase_if(rule.groups, [&](const Reference& group) {
      return !seen.insert(kind_of.at(group.id)).second;
    });
  }
}

}  // namespace aula::io::fet
