#pragma once

// Breaks the tie between timetables of equal cost in favour of a good week. The main search cannot:
// it crosses dearer timetables, and in a second seldom gets back to a cost that took it a minute.
// So this anneals discomfort alone, and never leaves the cost that it was given.

#include <cstdint>
#include <functional>

#include "model/weekly/instance.hpp"
#include "search/portfolio/budget.hpp"

namespace aula::search::weekly::ties {

/// The units of work that with_good_week() takes if its limits allow: one for a faculty.
double work_for_good_week(const model::Instance& instance);

/// A schedule that costs the same as this valid one, and is no less comfortable.
model::Schedule with_good_week(const Problem& problem, const model::Instance& instance,
                               model::Schedule schedule, std::uint64_t seed, Limits limits,
                               const std::function<bool()>& should_stop);

}  // namespace aula::search::weekly::ties
