#pragma once

#include "io/sheets/read/reading.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::io {

/// A row of the rules sheet, as it would be read if it stood alone.
struct RuleRow {
  const Row* row = nullptr;
  Distribution rule{};
  const model::RuleDefinition* meaning = nullptr;
  int limit = 0;
  bool is_literal = false;
};

/// Nothing if the row's time is outside the week.
std::optional<RuleRow> read_rule_row(Reading& reading, const Row& row);

}  // namespace aula::io
