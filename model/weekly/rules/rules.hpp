#pragma once

// What holds for a rule of any form.

#include <span>
#include <string_view>

#include "model/weekly/instance.hpp"
#include "model/weekly/rules/row.hpp"

namespace aula::model {

int row_count(Form form);
const Row& row_at(Form form, int row);
inline const Row& row_of(const Demand& demand) {
  return row_at(demand.form, demand.row);
}
/// Whether its row has any of the traits.
inline bool has(const Demand& demand, unsigned traits) {
  return row_of(demand).has(traits);
}
/// The rule itself or, if it pays for the worst of several like ones, the first of those.
const Rule& plain_rule(const Instance& instance, const Rule& rule);
/// Whether it is soft and asks for compact days, which the search attends to last.
bool is_compactness(const Instance& instance, const Rule& rule);
/// Whether it can be broken for want of lectures, so that leaving more out is no cure.
bool wants_lectures(const Instance& instance, const Rule& rule);

/// By how many units the subject's meetings break the rule. They may be any of them, and overlap.
Cost excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings);
/// Generously, the most that this can be.
double most_excess(const Instance& instance, const Rule& rule);

std::string_view kind_name(SubjectKind kind);
/// Its distribution's own name, or else its type, such as "MaxDays(3)".
std::string describe(const Instance& instance, const Rule& rule);
/// What its cost is listed under: its distribution's own name, or else its type without numbers.
std::string_view component_name(const Instance& instance, const Rule& rule);

}  // namespace aula::model
