#pragma once

// What each distribution means. The evaluator and the local search both read this table.

#include <span>
#include <string_view>

#include "model/weekly/instance.hpp"

namespace aula::model {

/// Exactly one of the three excess functions is set: the cheapest that can express the rule.
struct RuleDefinition {
  RuleKind kind{};
  std::string_view name{};
  bool has_limit = false;
  SubjectKind default_subject = SubjectKind::Group;
  bool only_default_subject = false;
  /// Its soft form is left out of the schedule phase.
  bool is_compactness = false;
  /// Whether it compares the rooms of different lectures.
  bool reads_rooms = false;
  /// Whether leaving a lecture out can raise its excess.
  bool needs_company = false;
  /// Summed over the days.
  int (*day_excess)(DayMask busy, int limit) = nullptr;
  int (*week_excess)(std::span<const DayMask> busy, int limit, int lecture_count) = nullptr;
  Cost (*meetings_excess)(const Instance&, const Subject&, std::span<const Meeting>) = nullptr;
};

/// In the order of RuleKind.
std::span<const RuleDefinition> rule_definitions();
const RuleDefinition& definition(RuleKind kind);

std::vector<std::string_view> rule_names();

std::string_view kind_name(SubjectKind kind);
/// As written in a file, such as "MaxDays(3)".
std::string describe(const Rule& rule);

/// By how many units the subject's meetings break the rule.
Cost excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings);

}  // namespace aula::model
