#include "model/weekly/rules/types.hpp"

#include <algorithm>
#include <charconv>

#include "model/faults.hpp"
#include "model/limits.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::model {
namespace {

using Number = RuleType::Number;

/// More than any week has.
constexpr int kMostMinutes = 100'000;

RuleType type_of_row(Form form, int number) {
  const Row& row = row_at(form, number);
  RuleType type{std::string(row.name), {form, row.has(kReadsRooms | kReadsBuildings), number}};
  type.traits = row.traits;
  if (row.has(kNumber | kLength)) type.first = Number::Parameter;
  if (row.has(kOfAll)) type.demand.limit.fold = Fold::Week;
  if (row.has(kOfAll)) type.default_subject = SubjectKind::List;
  if (row.has(kOfCourses) || type.is_relation()) type.default_subject = SubjectKind::Course;
  return type;
}

RuleType with_limit(RuleType type, Limit limit, Number number = Number::Limit) {
  type.demand.limit = limit;
  type.first = number;
  if (limit.is_minimum) type.traits |= kNeedsCompany;
  return type;
}

void add_shorthands(std::vector<RuleType>& types) {
  using enum SubjectKind;
  const auto add = [&](const char* name, RuleType type, SubjectKind subject) -> RuleType& {
    type.name = name;
    type.default_subject = subject;
    type.traits &= ~(kTakesFold | kTakesSlots);
    type.adds_up_sections = true;
    return types.emplace_back(std::move(type));
  };
  const auto measure = [](int row, Limit limit, Number number) {
    return with_limit(type_of_row(Form::Measure, row), limit, number);
  };
  const auto set = [](SetRow row) { return type_of_row(Form::Set, static_cast<int>(row)); };
  // clang-format off
  add("MaxDayLength", measure(measure_row<measures::Span>(), {.fold = Fold::WorstDay}, Number::Limit), Group);
  add("MaxDayLoad", measure(measure_row<measures::Load>(), {}, Number::Limit), Group);
  add("MinDayLoad", measure(measure_row<measures::Load>(), {.is_minimum = true}, Number::Limit), Group);
  add("NoGaps", measure(measure_row<measures::Idle>(), {}, Number::None), Group);
  add("NoIsolated", measure(measure_row<measures::Isolated>(), {}, Number::None), Group);
  add("HalfDay", measure(measure_row<measures::BothHalves>(), {}, Number::Parameter), Group);
  add("MaxDays", measure(measure_row<measures::Load>(), {.fold = Fold::Days}, Number::DaysAllowed), Teacher);
  add("MinDays", measure(measure_row<measures::Attendance>(), {.is_minimum = true, .fold = Fold::Week}, Number::Limit), Course);
  add("NoTravel", set(SetRow::NoTravel), Group);
  // clang-format on
  RuleType& same_room =
      add("SameRoom", with_limit(set(SetRow::Rooms), {.value = 1}, Number::None), Course);
  same_room.traits |= kOnlyDefault;
  same_room.adds_up_sections = false;
}

std::vector<RuleType> all_rule_types() {
  std::vector<RuleType> types;
  add_shorthands(types);
  for (const Form form : {Form::Set, Form::Sum, Form::Measure, Form::Relation}) {
    for (int row = 0; row < row_count(form); ++row) {
      const RuleType type = type_of_row(form, row);
      if (!type.has(kInternal | kMax | kMin)) types.push_back(type);
      for (const bool is_minimum : {false, true}) {
        if (!type.has(is_minimum ? kMin : kMax)) continue;
        types.push_back(with_limit(type, {0, is_minimum, type.demand.limit.fold}));
        types.back().name.insert(0, is_minimum ? "Min" : "Max");
      }
    }
  }
  return types;
}

/// The amounts in "(3,90min)"; none unless it is just that.
std::vector<Amount> amounts_in(std::string_view text) {
  if (!text.ends_with(')')) return {};
  std::vector<Amount> amounts;
  const char* end = &text.back();
  for (const char* at = text.data(); at != end;) {
    Amount amount{-1};
    const char* first = at + (!amounts.empty() && at[1] == ' ' ? 2 : 1);
    at = std::from_chars(first, end, amount.value).ptr;
    for (const std::string_view unit : {"min", " min"}) {
      if (amount.in_minutes || !std::string_view(at, end).starts_with(unit)) continue;
      amount.in_minutes = true;
      at += unit.size();
    }
    if (amount.value < 0 || amount.value > kMaxCount || (at != end && *at != ',')) return {};
    amounts.push_back(amount);
  }
  return amounts;
}

/// Why these are not the type's numbers; empty if they are.
std::string amounts_fault(const RuleType& type, const std::string& typed,
                          const std::vector<Amount>& amounts) {
  if (type.first == Number::None) return typed == type.name ? "" : type.name + " takes no number";
  if (amounts.size() != (type.has_second() ? 2 : 1)) {
    return "'" + typed + "' needs " + (type.has_second() ? "two whole numbers" : "a whole number") +
           " from 0 to " + std::to_string(kMaxCount) + ", as in " + type.name +
           (type.has_second() ? "(1,3)" : "(3)");
  }
  for (const Amount& amount : amounts) {
    if (!amount.in_minutes) continue;
    if (&amount == amounts.data() ? !type.first_is_length() : !type.has(kLength))
      return "'" + typed + "' gives minutes for a number that is no length";
    if (amount.value > kMostMinutes)
      return "'" + typed + "' has more than " + std::to_string(kMostMinutes) + " minutes";
  }
  return "";
}

}  // namespace

bool RuleType::first_is_length() const {
  if (first == Number::Parameter) return has(kLength);
  return first == Number::Limit && demand.form == Form::Measure &&
         measures_table()[demand.row].counting != Counting::Slots;
}

bool RuleType::joins_named() const {
  return is_relation() || is(demand, SetRow::Grouped);
}

bool RuleType::asks_for_break() const {
  return is_measure<measures::BlockedRuns>(demand);
}

std::span<const RuleType> rule_types() {
  static const std::vector<RuleType> kTypes = all_rule_types();
  return kTypes;
}

const RuleType* find_rule_type(std::string_view name) {
  const auto found = std::ranges::find(rule_types(), name, &RuleType::name);
  return found == rule_types().end() ? nullptr : &*found;
}

ParsedType parse_rule_type(const Problem& problem, const Distribution& distribution) {
  const std::string_view typed = distribution.type;
  const std::string_view name = typed.substr(0, typed.find('('));
  const RuleType* type = find_rule_type(name);
  if (type == nullptr) {
    std::vector<std::string_view> names;
    for (const RuleType& known : rule_types()) names.emplace_back(known.name);
    throw error_at(
        problem, distribution.line,
        "unknown distribution type '" + distribution.type + "'" + suggestion(name, names));
  }
  std::vector<Amount> amounts = amounts_in(typed.substr(name.size()));
  if (const std::string fault = amounts_fault(*type, distribution.type, amounts); !fault.empty())
    throw error_at(problem, distribution.line, fault);
  for (Amount& amount : amounts) amount.in_minutes = amount.in_minutes && amount.value > 0;

  Demand demand = type->demand;
  Limit& limit = demand.limit;
  if (type->first == Number::Parameter || type->has_second()) demand.parameter = amounts.back();
  if (type->first == Number::DaysAllowed) limit.days_allowed = amounts.front().value;
  if (type->first == Number::Limit) {
    limit.value = amounts.front().value;
    limit.period = amounts.front().in_minutes ? 1 : 0;
  }
  if (distribution.per == "week" || distribution.per_days) limit.fold = Fold::Week;
  if (distribution.per == "worstDay") limit.fold = Fold::WorstDay;
  if (distribution.days_allowed) {
    limit.fold = Fold::Days;
    limit.days_allowed = *distribution.days_allowed;
  }
  return {type, demand};
}

bool has_subjects(const Distribution& rule) {
  return !rule.groups.empty() || !rule.teachers.empty() || !rule.courses.empty() ||
         !rule.lectures.empty() || !rule.tags.empty();
}

SubjectKind default_kind(const Distribution& rule, const RuleType& type) {
  return rule.each_student ? SubjectKind::Student : type.default_subject;
}

const std::string* ordered_course(const Distribution& rule, const RuleType& type) {
  if (!type.has(kOrdered) || rule.courses.size() + rule.lectures.size() != 1) return nullptr;
  if (!rule.courses.empty()) return &rule.courses.front().id;
  return rule.lectures.front().index ? nullptr : &rule.lectures.front().course;
}

std::string_view component_name(const Distribution& rule) {
  if (!rule.name.empty()) return rule.name;
  return std::string_view(rule.type).substr(0, rule.type.find('('));
}

}  // namespace aula::model
