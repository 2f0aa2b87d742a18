#pragma once

// In each of these, what users wrote stays text: never markup, a formula or a path.

#include <chrono>
#include <map>

#include "publish/agenda.hpp"

namespace aula::publish {

/// One page that loads nothing from elsewhere.
std::string to_html(const Agenda& agenda);

/// A header, then a row for each lecture in order of time.
std::vector<std::vector<std::string>> lecture_rows(const Agenda& agenda);
std::string to_csv(const Agenda& agenda);
/// The bytes of a workbook. Throws Error.
std::string to_xlsx(const Agenda& agenda);

/// For a terminal of this many columns.
std::string to_grid(const Agenda& agenda, const Week& week, int columns);

struct TeachingDates {
  std::chrono::sys_days first;
  std::chrono::sys_days last;
  std::string time_zone;
  std::vector<int> weekdays;  ///< Of each day of the timetable; 0 is Monday.
  std::vector<std::chrono::sys_days> holidays;
};

/// The text of each week's file, by a name that is safe on any system. Needs a clock that tells the
/// time. Throws Error for an unknown time zone.
std::map<std::string, std::string> to_icalendars(const Agenda& agenda, const TeachingDates& term);

}  // namespace aula::publish
