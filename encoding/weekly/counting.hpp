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

/// What a lecture adds at least to the value of its day.
enum class Adds : std::uint8_t { Length, One };

/// For a rule that limits each day from above, where the lectures are too many to keep it. A day's
/// value is the number of its true literals. Divided by k and rounded down, the values add up to
/// at least what the lectures' lengths do: 21 lectures of 2 take three of six days beyond 7.
void post_overload(Encoding& encoding, const model::Rule& rule, const std::vector<Lits>& days,
                   Adds adds);

}  // namespace aula::encoding
