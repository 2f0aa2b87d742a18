#include "io/fet/constraint.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <unordered_set>

#include "aula/io.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io::fet {
namespace {

constexpr double kCostPerPercent = kCostPerFetUnit / 100.0;

double read_weight(const Field& field) {
  const std::string_view text = trimmed(field.text());
  double percent = -1;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), percent);
  if (error != std::errc() || end != text.data() + text.size() || !(percent >= 0) || percent > 100)
    field.element.fail("the weight is " + io::quoted(text) +
                       ", but must be a percentage from 0 to 100");
  return percent;
}

bool holds(const std::vector<int>& values, std::optional<int> wanted) {
  return !wanted || std::ranges::find(values, *wanted) != values.end();
}

}  // namespace

Constraint::Constraint(const Institution& institution, const Element& source)
    : Record(source), institution_(institution), is_active_(read_active()) {
  if (is_active_) percent_ = read_weight(get("Weight_Percentage"));
}

bool Constraint::read_active() {
  bool is_active = true;
  for (const Field& field : all("Active")) {
    if (field.text() == "false") {
      is_active = false;
    } else if (!field.text().empty() && !field.flag()) {
      doubts.push_back("<Active> is " + io::quoted(field.text()) +
                       ", and the constraint binds, since FET takes only 'false' for no");
    }
  }
  return is_active;
}

std::string_view Constraint::type() const {
  constexpr std::string_view kPrefix = "Constraint";
  const std::string_view name = element().name();
  return name.starts_with(kPrefix) ? name.substr(kPrefix.size()) : name;
}

bool Constraint::is_hard() const {
  return percent_ == 100;
}

Cost Constraint::penalty() const {
  return std::llround(percent_ * kCostPerPercent);
}

bool Constraint::is_rounded() const {
  return std::abs(percent_ * kCostPerPercent - static_cast<double>(penalty())) > 1e-8;
}

void Constraint::require_hard() const {
  if (is_hard()) return;
  element().fail(std::string(element().name()) +
                 " must have the weight 100, as in FET, which has no count for breaking it");
}

void Constraint::refuse(const std::string& circumstance) const {
  element().fail("Aula cannot state " + std::string(element().name()) + " " + circumstance +
                 "; deactivate it in FET to solve without it");
}

model::Week Constraint::slots_in(Record& part) const {
  std::vector<Field> list;
  for (const char* key : {"Time", "Time_Slot", "Break_Time", "Not_Available_Time"})
    std::ranges::copy(part.all(key), std::back_inserter(list));
  return slots_of(list);
}

model::Week Constraint::slots_of(const std::vector<Field>& list) const {
  model::Week week(institution_.days.size());
  for (const Field& field : list) {
    Record slot(field.element);
    const int day = institution_.days.at(slot.get("Day"));
    week[day] |= model::slot_run(institution_.hours.at(slot.get("Hour")), 1);
    slot.finish();
  }
  return week;
}

std::vector<int> Constraint::active_of(const std::vector<Field>& ids) const {
  std::vector<int> listed;
  std::unordered_set<int> seen;
  for (const Field& field : ids) {
    const int index = institution_.activity_at(field);
    const Activity& activity = institution_.activities[index];
    if (!activity.is_active) continue;
    if (!seen.insert(index).second)
      field.element.fail("activity " + std::to_string(activity.id) + " is listed twice");
    listed.push_back(index);
  }
  return listed;
}

std::vector<int> Constraint::activities_in(Record& part) {
  std::vector<Field> known;
  for (const Field& id : part.all("Activity_Id")) {
    if (institution_.find_activity(id)) {
      known.push_back(id);
    } else {
      doubts.push_back("no activity has the id " + std::string(trimmed(id.text())) +
                       ", so it drops out of the list, as in FET");
    }
  }
  return active_of(known);
}

std::vector<int> Constraint::named_activities(NameSpan keys) {
  std::vector<Field> ids;
  for (const std::string_view key : keys) ids.push_back(get(key));
  return active_of(ids);
}

std::vector<int> Constraint::named_activity() {
  return active_of({get("Activity_Id")});
}

std::vector<int> Constraint::filtered_activities() {
  const auto named = [&](std::string_view key, const Roster& roster) {
    const std::optional<Field> field = filled(key);
    return field ? std::optional(roster.at(*field)) : std::nullopt;
  };
  const auto numbered = [&](std::string_view key) {
    const std::optional<Field> field = filled(key);
    return field ? std::optional(field->number(1, model::kMaxCount)) : std::nullopt;
  };
  const std::optional<int> teacher = named("Teacher", institution_.teachers);
  const std::optional<int> students = named("Students", institution_.students);
  const std::optional<int> subject = named("Subject", institution_.subjects);
  const std::optional<int> tag = named("Activity_Tag", institution_.tags);
  const std::optional<int> length = numbered("Duration");
  const std::optional<int> part = numbered("Component_Number");
  const auto is_among_students = [&](int leaf) {
    return std::ranges::binary_search(institution_.student_sets[*students].leaves, leaf);
  };
  std::vector<int> matching;
  for (int index = 0; index < std::ssize(institution_.activities); ++index) {
    const Activity& activity = institution_.activities[index];
    if (activity.is_active && subject.value_or(activity.subject) == activity.subject &&
        length.value_or(activity.length) == activity.length &&
        part.value_or(activity.part) == activity.part && holds(activity.teachers, teacher) &&
        holds(activity.tags, tag) &&
        (!students || std::ranges::any_of(activity.leaves, is_among_students))) {
      matching.push_back(index);
    }
  }
  return matching;
}

}  // namespace aula::io::fet
