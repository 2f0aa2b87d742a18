#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "publish/agenda.hpp"

namespace aula::publish {

struct TeachingDates {
  std::chrono::sys_days first;
  std::chrono::sys_days last;
  std::string time_zone;
  std::vector<int> weekdays;  ///< Of each day of the timetable; 0 is Monday.
  std::vector<std::chrono::sys_days> holidays;
  /// In place of `weekdays`, where the days are dates: each is then held once.
  std::vector<std::chrono::sys_days> days{};
};

/// The text that a file of this name has from an earlier export; empty if there is none.
using EarlierText = std::function<std::string(const std::string& name)>;

/// The text of each week's iCalendar file, by its name. Needs a clock that tells the time. Throws
/// Error for an unknown time zone.
std::map<std::string, std::string> to_icalendars(const Agenda& agenda, const TeachingDates& term,
                                                 const EarlierText& earlier);

}  // namespace aula::publish
