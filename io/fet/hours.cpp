#include "io/fet/hours.hpp"

#include <algorithm>
#include <set>

#include "model/clock.hpp"

namespace aula::io::fet {
namespace {

/// In aula-1 a comma parts one name from the next.
std::vector<std::string> without_commas(const Roster& roster, bool long_ones) {
  std::vector<std::string> names;
  names.reserve(roster.size());
  for (int at = 0; at < roster.size(); ++at)
    std::ranges::replace(names.emplace_back(long_ones ? roster.long_name(at) : roster.id(at)), ',',
                         ';');
  return names;
}

/// Such as "D1", which FET 7 gives by itself.
bool is_placeholder(const std::string& name) {
  return name.size() > 1 && (name[0] == 'D' || name[0] == 'H') &&
         name.find_first_not_of("0123456789", 1) == std::string::npos;
}

std::vector<std::string> telling_names(const Roster& roster) {
  const std::vector<std::string> names = without_commas(roster, false);
  const std::vector<std::string> long_names = without_commas(roster, true);
  const std::set<std::string> distinct(long_names.begin(), long_names.end());
  const bool tell_apart = distinct.size() == names.size() && !distinct.contains("");
  return tell_apart && std::ranges::all_of(names, is_placeholder) ? long_names : names;
}

/// The minutes that the names hold, if each is so many clock times and none runs backwards.
std::vector<int> clock_times(const std::vector<std::string>& names, std::size_t in_each) {
  std::vector<int> minutes;
  for (const std::string& name : names) {
    const std::vector<std::string> parts = split_at(name, '-');
    if (parts.size() != in_each) return {};
    for (const std::string& part : parts) {
      const std::optional<int> minute = model::minute_of_day(part);
      const int least = minutes.empty() ? 0 : minutes.back() + (&part == &parts.back() ? 1 : 0);
      if (!minute || *minute < least) return {};
      minutes.push_back(*minute);
    }
  }
  return minutes;
}

/// Says whether the names gave it one.
bool set_clock(const std::vector<std::string>& names, Calendar& calendar) {
  const std::vector<int> bells = clock_times(names, 2);
  for (std::size_t at = 0; at < bells.size(); at += 2)
    calendar.periods.push_back({model::time_of_day(bells[at]), model::time_of_day(bells[at + 1])});
  if (!bells.empty()) return true;

  const std::vector<int> starts = clock_times(names, 1);
  const auto is_uneven = [&](int a, int b) { return b - a != starts[1] - starts[0]; };
  if (starts.size() < 2 || std::ranges::adjacent_find(starts, is_uneven) != starts.end())
    return false;
  calendar.first_slot = model::time_of_day(starts[0]);
  calendar.slot_minutes = starts[1] - starts[0];
  return true;
}

}  // namespace

void name_times(const Roster& days, const Roster& hours, Calendar& calendar) {
  calendar.day_names = telling_names(days);
  if (!set_clock(without_commas(hours, false), calendar) &&
      !set_clock(without_commas(hours, true), calendar))
    calendar.slot_names = telling_names(hours);
}

}  // namespace aula::io::fet
