#pragma once

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// True exactly when the true terms weigh at least `amount`. The caller asks for at most `ceiling`.
Lit weighs_at_least(Encoding& encoding, const std::vector<cp::Term>& terms, Cost amount,
                    Cost ceiling);

/// Charges the least of the sums that are not barred. A required rule must see to it that there is
/// one.
void charge_least(Encoding& encoding, const model::Rule& rule, std::vector<cp::Objective> sums,
                  const Lits& barred);

/// Adds a soft rule's cost, even if it is folded or has no lecture in focus.
void add_rule_cost(Encoding& encoding, const model::Rule& rule);

}  // namespace aula::encoding
