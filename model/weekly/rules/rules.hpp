#pragma once

// What each distribution means. The evaluator and the local search both read this table.

#include <span>
#include <string_view>

#include "model/weekly/instance.hpp"

namespace aula::model {

/// A type of distribution.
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
  /// Whether each course's places and prices hold it already.
  bool is_folded = false;
  /// Whether its excess is the sum of its excesses on each day's meetings alone.
  bool by_day = false;
  int row = kNone;  ///< As in Rule.
  bool is_minimum = false;
  /// Whether a measure's own number follows the limit or, without one, stands alone.
  bool has_parameter = false;
  bool takes_fold = false;  ///< Whether it may have `per` and `days_allowed`.
  bool takes_slots = false;
  bool needs_slots = false;
  bool is_ordered = false;
  /// Whether it judges a group's sections as one unless `per_section` says otherwise.
  bool adds_up_sections = false;
};

/// Every type that a file may name.
std::span<const RuleDefinition> rule_definitions();
/// For a measure or a relation, only what all of them share.
const RuleDefinition& definition(RuleKind kind);
const RuleDefinition& definition(const Rule& rule);
bool reads_rooms(const Rule& rule);

std::vector<std::string_view> rule_names();

std::string_view kind_name(SubjectKind kind);
/// As written in a file, such as "MaxDays(3)".
std::string describe(const Rule& rule);
/// The same, or its distribution's own name if it has one.
std::string describe(const Instance& instance, const Rule& rule);
/// What its cost is listed under: its distribution's own name, or else its type without numbers.
std::string_view component_name(const Instance& instance, const Rule& rule);

/// By how many units the subject's meetings break the rule. They may be any of them, and overlap.
Cost excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings);

}  // namespace aula::model
