#pragma once

// Implied constraints that count over the whole week. Clause learning cannot count: it takes
// exponentially long to see that sixteen lectures of 2 slots do not fit five days of 7.

#include "encoding/weekly/encoding.hpp"

namespace aula::encoding {

/// For courses that may not overlap. Mark every k-th slot of each open stretch: a lecture of length
/// n covers at least n / k marks, rounded down, wherever it lies. So only so many may stay idle.
void post_packing_bounds(Encoding& encoding, const std::vector<int>& courses);

/// The same count for the lectures that are confined to a pool, against its rooms' open stretches.
void post_packing_bounds(Encoding& encoding, const Pool& pool, model::WeekClasses weeks);

/// The loads of a subject's days add up to the length of its lectures, if that is known.
void post_week_total(Encoding& encoding, int subject);

}  // namespace aula::encoding
