#pragma once

// The types that aula-1 spells, and the normal form of each. Only what reads a Problem uses these.

#include <span>
#include <string>

#include "model/weekly/rules/rules.hpp"

namespace aula::model {

/// A row as a file names it, or a shorthand for one.
struct RuleType {
  /// What the number in brackets is.
  enum class Number { None, Limit, DaysAllowed, Parameter };

  std::string name;
  Demand demand;  ///< Without the numbers in brackets.
  Number first = Number::None;
  SubjectKind default_subject = SubjectKind::Group;  ///< List for the whole timetable.
  unsigned traits = 0;
  /// Whether it judges a group's sections as one unless `per_section` says otherwise.
  bool adds_up_sections = false;

  [[nodiscard]] bool has(unsigned any) const { return (traits & any) != 0; }
  /// Whether a parameter follows its limit.
  [[nodiscard]] bool has_second() const { return first == Number::Limit && has(kNumber | kLength); }
  /// Whether its first number may be given in minutes.
  [[nodiscard]] bool first_is_length() const;
  [[nodiscard]] bool is_relation() const { return demand.form == Form::Relation; }
  /// Whether it holds between the things that it names, and not for each alone.
  [[nodiscard]] bool joins_named() const;
  /// Whether it is a MinBreak, which excuses gaps even when it is not required.
  [[nodiscard]] bool asks_for_break() const;
};

/// Every type that a file may name.
std::span<const RuleType> rule_types();
/// Null if there is none of that name.
const RuleType* find_rule_type(std::string_view name);

struct ParsedType {
  const RuleType* type;
  /// All but what needs the instance. A limit in minutes has a period of 1.
  Demand demand;
};

/// Reads a distribution's type, such as "MaxDays(3)", and its fold. Throws Error.
ParsedType parse_rule_type(const Problem& problem, const Distribution& distribution);

/// Whether it names any; if not, it applies to all of its default kind.
bool has_subjects(const Distribution& rule);
/// The kind that it judges if it names nobody.
SubjectKind default_kind(const Distribution& rule, const RuleType& type);
/// For an ordered relation that names just one course, whose lectures it then orders: its id.
const std::string* ordered_course(const Distribution& rule, const RuleType& type);
/// What its cost is listed under.
std::string_view component_name(const Distribution& rule);

}  // namespace aula::model
