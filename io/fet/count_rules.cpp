// What a list of activities may put into selected slots, where that takes more than one rule.

#include <algorithm>
#include <array>

#include "io/fet/choices.hpp"

namespace aula::io::fet {
namespace {

/// The activities that a constraint lists.
struct Listed {
  Restatement& restated;
  Constraint& constraint;
  std::vector<int> activities;

  /// FET refuses such a constraint, and no rule without a subject could say it.
  void require_some() const {
    if (activities.empty()) constraint.refuse("without an active activity");
  }
};

void state_least_slots(const Listed& list) {
  list.require_some();
  const model::Week slots = list.constraint.slots();
  const int least = list.constraint.number("Min_Number_of_Occupied_Time_Slots");
  if (least > count_of(slots)) list.constraint.refuse("with more slots than it selects");
  Distribution rule = rule_for(list.constraint, with_number("MinLoad", least));
  rule.together = true;
  rule.per = "week";
  rule.slots = list.restated.spans(slots, rule.line);
  if (least > 0) list.restated.add(std::move(rule), list.activities);
}

void state_least_at_once(const Listed& list) {
  list.require_some();
  Restatement& restated = list.restated;
  const int least = list.constraint.number("Min_Number_of_Simultaneous_Activities");
  const bool may_be_empty = list.constraint.flag("Allow_Empty_Slots", false);
  for (const model::Week& slot : restated.single_slots(list.constraint.slots())) {
    Distribution rule = rule_for(list.constraint, with_number("MinSum", least));
    for (const int activity : list.activities) restated.weigh_meeting(rule, slot, activity);
    if (!may_be_empty) restated.add_sum(rule, list.activities);
    // Each activity has company there, or is elsewhere. A slot gives it just one place.
    for (std::size_t at = 0; may_be_empty && least > 1 && at < list.activities.size(); ++at) {
      Distribution own = rule;
      own.places.push_back(rule.places[at]);
      own.places.back().weight = least;
      own.places.back().elsewhere = true;
      restated.add_sum(std::move(own), list.activities);
    }
  }
}

void state_most_students(const Listed& list) {
  Restatement& restated = list.restated;
  const int most = list.constraint.number("Max_Total_Number_of_Students");
  for (const model::Week& slot : restated.single_slots(list.constraint.slots())) {
    Distribution rule = rule_for(list.constraint, with_number("MaxSum", most));
    for (const int activity : list.activities) {
      restated.weigh_meeting(rule, slot, activity,
                             {.weight = restated.institution.activities[activity].size});
    }
    restated.add_sum(std::move(rule), list.activities);
  }
}

void state_most_tags(const Listed& list) {
  const model::Week slots = list.constraint.slots();
  Choices choices;
  TagLimit(list.restated.institution, list.constraint).add_excesses(list.activities, choices);
  for (const std::vector<int>& choice : choices) {
    Distribution rule =
        rule_for(list.constraint, with_number("MaxSum", static_cast<int>(choice.size()) - 1));
    for (const int activity : choice) list.restated.weigh_meeting(rule, slots, activity);
    list.restated.add_sum(std::move(rule), choice);
  }
}

void state_most_sets(const Listed& list) {
  for (Distribution& rule : slot_set_rules(list.restated, list.constraint)) {
    rule.together = true;
    list.restated.add(std::move(rule), list.activities);
  }
  forbid_straddling(list.restated, list.constraint, list.activities);
}

/// What follows "Activities" in a type's name.
struct CountType {
  std::string_view type;
  void (*state)(const Listed&);
};

constexpr auto kCountTypes = std::to_array<CountType>({
    {"OccupyMinTimeSlotsFromSelection", state_least_slots},
    {"MinSimultaneousInSelectedTimeSlots", state_least_at_once},
    {"MaxTotalNumberOfStudentsInSelectedTimeSlots", state_most_students},
    {"MaxActivityTagsFromSetInSelectedTimeSlots", state_most_tags},
});

}  // namespace

bool state_count_rule(Restatement& restated, Constraint& constraint) {
  constexpr std::string_view kWho = "Activities";
  if (!constraint.type().starts_with(kWho)) return false;
  const std::string_view what = constraint.type().substr(kWho.size());
  const auto* const meaning = std::ranges::find(kCountTypes, what, &CountType::type);
  if (meaning == kCountTypes.end() && !limits_slot_sets(what)) return false;
  constraint.require_hard();
  const auto restate = meaning == kCountTypes.end() ? state_most_sets : meaning->state;
  restate({restated, constraint, constraint.listed_activities()});
  return true;
}

}  // namespace aula::io::fet
