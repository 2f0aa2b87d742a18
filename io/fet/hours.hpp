#pragma once

#include "aula/problem.hpp"
#include "io/fet/roster.hpp"

namespace aula::io::fet {

/// Gives the calendar the names of the days and hours. Hours that are named like "8:00-8:50", or
/// like "8:00" at even steps, become its clock instead. Long names stand in for names like "D1",
/// and are asked for a clock if the names give none.
void name_times(const Roster& days, const Roster& hours, Calendar& calendar);

}  // namespace aula::io::fet
