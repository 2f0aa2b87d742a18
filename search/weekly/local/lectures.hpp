#pragma once

// Between schedules and the lists of lectures that a State loads.

#include "search/weekly/local/draft.hpp"

namespace aula::search::weekly::local {

/// All lectures, without a day. A course that chooses its parts gets some at random.
model::Schedule draw_lectures(const model::Instance& instance, cp::Random& random);
/// Sorted, and with the lectures of the alternatives that are not held, which have no day.
model::Schedule with_spare_lectures(const model::Instance& instance, model::Schedule schedule);
model::Schedule without_spares(model::Schedule meetings);
std::vector<int> all_positions(const model::Schedule& meetings);
model::Schedule placed_meetings(const Draft& draft);

}  // namespace aula::search::weekly::local
