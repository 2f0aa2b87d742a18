#include "io/fet/hours.hpp"

#include <algorithm>

#include "model/clock.hpp"

namespace aula::io::fet {
namespace {

/// In aula-1 a comma parts one name from the next.
std::vector<std::string> without_commas(const Roster& roster) {
  std::vector<std::string> names;
  names.reserve(roster.size());
  for (int at = 0; at < roster.size(); ++at)
    std::ranges::replace(names.emplace_back(roster.id(at)), ',', ';');
  return names;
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

}  // namespace

void name_times(const Roster& days, const Roster& hours, Calendar& calendar) {
  calendar.day_names = without_commas(days);
  std::vector<std::string> names = without_commas(hours);
  const std::vector<int> bells = clock_times(names, 2);
  for (std::size_t at = 0; at < bells.size(); at += 2)
    calendar.periods.push_back({model::time_of_day(bells[at]), model::time_of_day(bells[at + 1])});
  if (!bells.empty()) return;

  const std::vector<int> starts = clock_times(names, 1);
  const auto is_uneven = [&](int a, int b) { return b - a != starts[1] - starts[0]; };
  if (starts.size() > 1 && std::ranges::adjacent_find(starts, is_uneven) == starts.end()) {
    calendar.first_slot = model::time_of_day(starts[0]);
    calendar.slot_minutes = starts[1] - starts[0];
  } else {
    calendar.slot_names = std::move(names);
  }
}

}  // namespace aula::io::fet
