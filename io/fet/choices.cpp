#include "io/fet/choices.hpp"

#include <algorithm>

namespace aula::io::fet {
namespace {

constexpr int kMostChoices = 100'000;

/// Adds each way of taking one member from each of `most` + 1 of the classes.
void add_choices(const Constraint& constraint, std::vector<std::vector<int>> classes, int most,
                 Choices& choices) {
  std::erase_if(classes, [](const std::vector<int>& members) { return members.empty(); });
  const auto limit = [&](std::size_t count) {
    if (count > kMostChoices) constraint.refuse("in 100,000 rules or fewer");
  };
  std::vector<std::vector<int>> begun(1);
  for (int next = 0; next < std::ssize(classes); ++next) {
    std::vector<std::vector<int>> grown;
    for (const std::vector<int>& choice : begun) {
      const bool is_full = std::ssize(choice) > most;
      const bool can_pass = std::ssize(choice) + std::ssize(classes) - next - 1 > most;
      if (is_full || can_pass) grown.push_back(choice);
      if (is_full) continue;
      for (const int member : classes[next]) grown.emplace_back(choice).push_back(member);
      limit(grown.size());
    }
    begun = std::move(grown);
  }
  for (const std::vector<int>& choice : begun) {
    if (std::ssize(choice) <= most) continue;
    const std::set<int> distinct(choice.begin(), choice.end());
    choices.emplace(distinct.begin(), distinct.end());
  }
  limit(choices.size());
}

struct SlotSets {
  std::vector<model::Week> sets{};
  int most = 1;
};

SlotSets read_slot_sets(Constraint& constraint) {
  if (constraint.type().ends_with("ExclusiveTimeSlots")) {
    return {{constraint.slots_of({constraint.part("First_Time_Slot")}),
             constraint.slots_of({constraint.part("Second_Time_Slot")})}};
  }
  if (constraint.type().ends_with("ExclusiveSetsOfTimeSlots")) {
    return {{constraint.slots_of(constraint.all("Time_Slot_in_First_Set")),
             constraint.slots_of(constraint.all("Time_Slot_in_Second_Set"))}};
  }
  SlotSets limit{.most = constraint.number("Maximum_Number_of_Occupied_Sets")};
  for (const Field& field : constraint.all("Set_of_Time_Slots")) {
    Record set(field.element);
    limit.sets.push_back(constraint.slots_in(set));
    set.finish();
  }
  return limit;
}

std::vector<model::Week> excesses_of(const Problem& problem, const Constraint& constraint,
                                     const SlotSets& limit) {
  const int width = problem.slots_per_day;
  std::vector<std::vector<int>> classes;
  for (const model::Week& set : limit.sets) {
    std::vector<int>& members = classes.emplace_back();
    for (int slot = 0; slot < problem.days * width; ++slot) {
      if (model::has_slot(set[slot / width], slot % width)) members.push_back(slot);
    }
  }
  Choices choices;
  add_choices(constraint, std::move(classes), limit.most, choices);
  std::vector<model::Week> excesses;
  for (const std::vector<int>& choice : choices) {
    model::Week& slots = excesses.emplace_back(problem.days);
    for (const int slot : choice) slots[slot / width] |= model::slot_run(slot % width, 1);
  }
  return excesses;
}

/// All their slots, if each set has a day to itself and no other.
std::optional<model::Week> as_days(const std::vector<model::Week>& sets, int days) {
  model::Week all(days);
  for (const model::Week& set : sets) {
    int used = 0;
    for (int day = 0; day < days; ++day) {
      if (set[day] == 0) continue;
      if (++used > 1 || all[day] != 0) return std::nullopt;
      all[day] = set[day];
    }
  }
  return all;
}

}  // namespace

TagLimit::TagLimit(const Institution& institution, Constraint& constraint)
    : institution_(institution),
      constraint_(constraint),
      tags_(institution.tags.at(constraint.all("Activity_Tag"))),
      most_(constraint.number("Maximum_Allowed_Activity_Tags")) {}

void TagLimit::add_excesses(const std::vector<int>& activities, Choices& choices) const {
  std::vector<std::vector<int>> classes;
  for (const int tag : tags_) {
    std::vector<int>& members = classes.emplace_back();
    for (const int activity : activities) {
      if (institution_.activities[activity].has_tag(tag)) members.push_back(activity);
    }
  }
  add_choices(constraint_, std::move(classes), most_, choices);
}

bool limits_slot_sets(std::string_view what) {
  return what == "PairOfMutuallyExclusiveTimeSlots" ||
         what == "PairOfMutuallyExclusiveSetsOfTimeSlots" ||
         what == "OccupyMaxSetsOfTimeSlotsFromSelection" ||
         what == "OccupiesMaxSetsOfTimeSlotsFromSelection";
}

std::vector<model::Week> slot_set_excesses(const Restatement& restated, Constraint& constraint) {
  return excesses_of(restated.problem, constraint, read_slot_sets(constraint));
}

std::vector<Distribution> slot_set_rules(const Restatement& restated, Constraint& constraint) {
  const SlotSets limit = read_slot_sets(constraint);
  if (const std::optional<model::Week> slots = as_days(limit.sets, restated.problem.days)) {
    Distribution rule = rule_for(constraint, "MaxLoad(0)");
    rule.slots = restated.spans(*slots, rule.line);
    rule.days_allowed = limit.most;
    return {rule};
  }
  std::vector<Distribution> rules;
  for (const model::Week& slots : excesses_of(restated.problem, constraint, limit)) {
    Distribution& rule =
        rules.emplace_back(rule_for(constraint, with_number("MaxLoad", count_of(slots) - 1)));
    rule.slots = restated.spans(slots, rule.line);
    rule.per = "week";
  }
  return rules;
}

void forbid_straddling(Restatement& restated, Constraint& constraint,
                       const std::vector<int>& activities, const std::string& room) {
  const SlotSets limit = read_slot_sets(constraint);
  if (limit.most < 2) return;  // The limit itself sees to it.
  Distribution rule = rule_for(constraint, "MaxSum(0)");
  for (const int activity : activities) {
    model::Week once(restated.problem.days);
    model::Week twice(restated.problem.days);
    for (const model::Week& set : limit.sets) {
      const model::Week starts = restated.starts_meeting(set, activity);
      for (int day = 0; day < restated.problem.days; ++day) {
        twice[day] |= once[day] & starts[day];
        once[day] |= starts[day];
      }
    }
    restated.weigh_starts(rule, twice, {.room = room, .course = restated.course(activity).id});
  }
  restated.add_sum(std::move(rule), activities);
}

}  // namespace aula::io::fet
