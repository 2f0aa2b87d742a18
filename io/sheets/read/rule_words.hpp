#pragma once

// What a sheet may call each rule, and the aula-1 distribution that the words stand for.

#include <span>
#include <string>

#include "model/weekly/rules/types.hpp"

namespace aula::io {

struct RuleWords {
  const model::RuleType* type;
  /// Between bars, the usual one first. In one that says "hour", a bare Limit counts hours.
  std::string phrases;
  std::string_view per{};  ///< What the phrases imply.
  /// Whether it keeps apart lectures that meet in one week, and so skips those that never do.
  bool same_weeks = false;
  bool lets_electives_overlap = false;
  std::string sentence{};  ///< What it asks. # is its number, and @ a second one.
};

/// Every type has a row. One without words of its own goes by its name, as in "longest gap".
std::span<const RuleWords> rule_words();

/// For a shorthand that holds all week: the type that says the same of some of it. Else the type.
const model::RuleType& for_some_times(const model::RuleType& type);

}  // namespace aula::io
