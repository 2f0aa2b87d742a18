#pragma once

// The rules in plain words: what a sheet may call each, and how `aula check` says it back.

#include <span>
#include <string_view>

namespace aula::io {

struct RuleWords {
  enum class Unit { None, Count, Length, TimeOfDay };

  std::string_view type;
  Unit unit;
  /// Between bars, the usual one first. In one that says "hour", a bare Limit counts hours.
  std::string_view phrases;
  /// What holds of its subject. # is its number, and @ a second one.
  std::string_view sentence;
  std::string_view per{};  ///< What the phrases imply.
};

std::span<const RuleWords> rule_words();
/// The first row of a type such as "MaxDays(3)"; null if it has none.
const RuleWords* words_of(std::string_view type);

}  // namespace aula::io
