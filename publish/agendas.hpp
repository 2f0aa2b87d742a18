#pragma once

// An agenda for each kind of problem. The verdict is on the whole timetable, of which these get
// the lectures whose course, time and room the problem has.

#include "aula/publish.hpp"
#include "publish/agenda.hpp"

namespace aula::publish {

Agenda weekly_agenda(const Problem& problem, const Timetable& timetable, Evaluation verdict,
                     const ExportOptions& options);
Agenda itc2019_agenda(const Problem& problem, const Timetable& timetable, Evaluation verdict,
                      const ExportOptions& options);

/// Such as "odd weeks" and "batch 1 of 2": what lets a weekly lecture share its time with another.
std::vector<std::string> weeks_and_batch(const Problem& problem, const Placement& lecture);

}  // namespace aula::publish
