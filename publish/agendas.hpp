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

}  // namespace aula::publish
