#pragma once

#include <vector>

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// The slots of a day that the rule looks at.
model::DayMask window_of(const model::Instance& instance, const model::Rule& rule, int day);

/// Whether the rule is broken as soon as anything is counted, on whichever day.
bool allows_nothing(const model::Rule& rule);

/// Charges Rule::days, under any fold, where each day's value is the number of its true literals.
/// `most` bounds the week's sum.
void post_limit_on_days(Encoding& encoding, const model::Rule& rule, const std::vector<Lits>& days,
                        int most);

}  // namespace aula::encoding
