#pragma once

#include "io/sheets/read/reading.hpp"
#include "io/sheets/read/rule_words.hpp"

namespace aula::io {

/// A row of the rules sheet, as it would be read if it stood alone.
struct RuleRow {
  const Row* row = nullptr;
  Distribution rule{};
  const RuleWords* words = nullptr;
  const model::RuleType* type = nullptr;
  Cost limit = 0;  ///< To compare rows by: in minutes, or as if its number counted periods.
  bool is_literal = false;
};

/// Null if its Rule is unknown.
const model::RuleType* type_named_in(const Row& row);
/// Nothing if the row's time is outside the week.
std::optional<RuleRow> read_rule_row(Reading& reading, const Row& row);

}  // namespace aula::io
