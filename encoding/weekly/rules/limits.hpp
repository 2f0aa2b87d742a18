#pragma once

#include <vector>

#include "encoding/weekly/lit_mask.hpp"

namespace aula::encoding {

/// Whether its limit binds the day: one from below does if the day is judged and has a lecture.
Lit binds_on(Encoding& encoding, const model::Rule& rule, int day);

/// Whether the rule is broken as soon as anything is counted, on whichever day.
bool allows_nothing(const model::Rule& rule);

/// Charges Rule::limit, under any fold, where each day's value is the number of its true literals.
/// `most` bounds the week's sum.
void post_limit_on_days(Encoding& encoding, const model::Rule& rule, const std::vector<Lits>& days,
                        int most);

/// The same for a limit in minutes, on each day's marks.
void post_limit_on_minutes(Encoding& encoding, const model::Rule& rule,
                           const std::vector<LitMask>& marks);

}  // namespace aula::encoding
