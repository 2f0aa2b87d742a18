#pragma once

// How much teachers teach, and when rooms stand empty.

#include "model/weekly/term.hpp"
#include "publish/agenda.hpp"

namespace aula::publish {

/// Such as "12 hours", or "10 to 12 hours a week" if the term's weeks differ. Hours count as they
/// do for a rule on loads.
std::string load_of(const Agenda& agenda, const Week& week, int term_length);

/// For each real room, the slots that are free in all of these weeks.
std::vector<Vacancy> vacancies(const Problem& problem, const Agenda& agenda, model::WeekSet weeks);
/// Such as "40 seats, lab, North".
std::string room_in_words(const Room& room);

}  // namespace aula::publish
