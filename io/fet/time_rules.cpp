// Breaks, and the times that activities prefer.

#include <map>

#include "io/fet/restatement.hpp"

namespace aula::io::fet {
namespace {

void start_within(Restatement& restated, const Constraint& constraint, const model::Week& starts,
                  const std::vector<int>& activities) {
  Distribution rule = rule_for(constraint, "StartsWithin");
  rule.slots = restated.spans(starts, rule.line);
  restated.add(std::move(rule), activities);
}

void state_starting_time(Restatement& restated, Constraint& constraint) {
  const Institution& all = restated.institution;
  const bool is_day_only = constraint.type() == "ActivityPreferredDay";
  const std::optional<Field> day = is_day_only ? constraint.get("Day") : constraint.filled("Day");
  const std::optional<Field> hour = is_day_only ? std::nullopt : constraint.filled("Hour");
  const model::DayMask hours =
      hour ? model::slot_run(all.hours.at(*hour), 1) : model::slot_run(0, all.hours.size());
  model::Week starts(all.days.size(), day ? 0 : hours);
  if (day) starts[all.days.at(*day)] = hours;
  start_within(restated, constraint, starts, constraint.named_activity());
}

/// The starts from which a lecture has at most `outside` of its hours outside the slots.
model::Week starts_covering(const model::Week& slots, int width, int length, int outside) {
  model::Week starts(slots.size());
  for (std::size_t day = 0; day < slots.size(); ++day) {
    for (int start = 0; start + length <= width; ++start) {
      if (model::count_slots(model::slot_run(start, length) & ~slots[day]) <= outside)
        starts[day] |= model::slot_run(start, 1);
    }
  }
  return starts;
}

/// FET charges for each hour outside: that is one rule against the first such hour, one against the
/// second, and so on.
void lie_within(Restatement& restated, Constraint& constraint, const std::vector<int>& activities) {
  const model::Week slots = constraint.slots();
  std::map<int, std::vector<int>> by_length;
  for (const int activity : activities)
    by_length[restated.institution.activities[activity].length].push_back(activity);
  for (const auto& [length, alike] : by_length) {
    for (int outside = 0; outside < (constraint.is_hard() ? 1 : length); ++outside) {
      start_within(restated, constraint,
                   starts_covering(slots, restated.problem.slots_per_day, length, outside), alike);
    }
  }
}

void state_breaks(Restatement& restated, Constraint& constraint) {
  constraint.require_hard();
  const model::Week slots = constraint.slots();
  if (is_empty(slots)) return;
  for (Span& span : restated.spans(slots, constraint.line()))
    restated.problem.calendar.unavailable.push_back(std::move(span));
}

bool state_preferred_times(Restatement& restated, Constraint& constraint) {
  const std::string_view type = constraint.type();
  const std::size_t cut = std::min(type.find("Preferred"), type.size());
  const std::string_view who = type.substr(0, cut);
  const std::string_view what = type.substr(cut);
  if (who != "Activity" && who != "Activities" && who != "Subactivities") return false;
  if (what != "PreferredStartingTimes" && what != "PreferredTimeSlots") return false;
  if (who == "Subactivities") constraint.get("Component_Number");
  const std::vector<int> activities =
      who == "Activity" ? constraint.named_activity() : constraint.filtered_activities();
  if (what == "PreferredTimeSlots") {
    lie_within(restated, constraint, activities);
  } else {
    start_within(restated, constraint, constraint.slots(), activities);
  }
  return true;
}

}  // namespace

bool state_time_rule(Restatement& restated, Constraint& constraint) {
  if (constraint.type() == "BasicCompulsoryTime") {
    constraint.require_hard();
  } else if (constraint.type() == "BreakTimes") {
    state_breaks(restated, constraint);
  } else if (constraint.element().name() == kTimeLock ||
             constraint.type() == "ActivityPreferredDay") {
    state_starting_time(restated, constraint);
  } else {
    return state_preferred_times(restated, constraint);
  }
  return true;
}

}  // namespace aula::io::fet
