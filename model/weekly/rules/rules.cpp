#include "model/weekly/rules/rules.hpp"

#include <algorithm>
#include <array>

#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/relations.hpp"
#include "model/weekly/rules/sets.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {

int row_count(Form form) {
  const std::array counts{measures_table().size(), relations().size(), sum_rules().size(),
                          set_rules().size()};
  return static_cast<int>(counts[static_cast<std::size_t>(form)]);
}

const Row& row_at(Form form, int row) {
  if (form == Form::Measure) return measures_table()[row].row;
  if (form == Form::Relation) return relations()[row].row;
  return form == Form::Sum ? sum_rules()[row].row : set_rules()[row].row;
}

const Rule& plain_rule(const Instance& instance, const Rule& rule) {
  const Rule* plain = &rule;
  while (is(*plain, SumRow::Largest)) plain = &instance.sums[plain->sums].front().rules.front();
  return *plain;
}

bool is_compactness(const Instance& instance, const Rule& rule) {
  const Rule& plain = plain_rule(instance, rule);
  return !rule.required && !plain.limit.is_minimum && has(plain, kCompactness);
}

bool wants_lectures(const Instance& instance, const Rule& rule) {  // NOLINT(*-no-recursion)
  if (rule.limit.is_minimum && rule.limit.fold == Fold::Week) return true;
  if (rule.sums == kNone && rule.options == kNone) return false;
  for (const Sum& sum : instance.sums[rule.sums == kNone ? rule.options : rule.sums]) {
    for (const Rule& inner : sum.rules) {
      if (wants_lectures(instance, inner)) return true;
    }
  }
  return false;
}

Cost excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings) {
  if (rule.form == Form::Measure) return measure_excess(instance, rule, meetings);
  if (rule.form == Form::Relation) return relation_excess(instance, rule, meetings);
  if (rule.form == Form::Sum) return sum_excess(instance, rule, meetings);
  return set_rules()[rule.row].excess(instance, rule, meetings);
}

double most_excess(const Instance& instance, const Rule& rule) {
  if (rule.sums != kNone || rule.options != kNone) return most_sum_excess(instance, rule);
  double slots = 0;
  double seats = 0;
  for (const int index : instance.subjects[rule.subject].courses) {
    const Course& course = instance.courses[index];
    slots += course.slots;
    seats += static_cast<double>(course.students) * course.slots;
  }
  if (rule.form == Form::Relation) {
    const auto lectures = static_cast<double>(most_lectures(instance, rule.subject));
    return lectures * (lectures - 1) * (rule.parameter.value + instance.bells->ends.back());
  }
  const int day = rule.limit.period == 0 ? instance.width : 2 * instance.bells->ends.back();
  return instance.days * (static_cast<double>(day) + rule.limit.value) + slots +
         (is(rule, SumRow::RoomCapacity) ? seats : 0);
}

std::string_view kind_name(SubjectKind kind) {
  constexpr std::array kNames{"group", "teacher", "course", "tag", "list", "student"};
  return kNames[static_cast<std::size_t>(kind)];
}

std::string describe(const Instance& instance, const Rule& rule) {
  if (rule.options != kNone) return "its need for a section";
  if (is(rule, SetRow::Pattern)) return "its meeting patterns";
  if (is(rule, SumRow::Time)) return "time";
  if (rule.distribution == kNone)
    return rule.sums == kNone ? "the choice of its further rooms" : "a booking of its room";
  const Statement& stated = (*instance.statements)[rule.distribution];
  return stated.name.empty() ? stated.type : stated.name;
}

std::string_view component_name(const Instance& instance, const Rule& rule) {
  if (rule.distribution == kNone || rule.options != kNone) return row_of(rule).name;
  const Statement& stated = (*instance.statements)[rule.distribution];
  if (!stated.name.empty()) return stated.name;
  return std::string_view(stated.type).substr(0, stated.type.find('('));
}

}  // namespace aula::model
