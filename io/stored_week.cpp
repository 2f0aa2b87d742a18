#include "io/stored_week.hpp"

#include <algorithm>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "model/clock.hpp"

namespace aula::io {
namespace {

Problem week_stored_in(const Element& root) {
  Problem stored;
  Calendar& calendar = stored.calendar;
  if (root.has("dayNames")) calendar.day_names = split_at(root.label("dayNames"), ',');
  calendar.first_slot = root.label("firstSlot");
  calendar.slot_minutes = root.optional_integer("slotMinutes");
  for (const std::string& period : pieces(root.label("periods"), {" "})) {
    const std::vector<std::string> ends = split_at(period, '-');
    if (ends.size() != 2 || !model::minute_of_day(ends[0]) || !model::minute_of_day(ends[1]))
      root.fail("periods has " + io::quoted(period) + ", but each must be such as 08:00-08:45");
    calendar.periods.push_back({ends[0], ends[1]});
  }
  if ((root.has("firstSlot") || root.has("slotMinutes")) && !model::Clock(stored).tells_time())
    root.fail("firstSlot and slotMinutes must be such as 08:00 and 60");
  return stored;
}

/// As dayNames can hold it.
std::string stored_name(const std::string& day) {
  return std::string(trimmed(replaced(day, ",", " ")));
}

}  // namespace

void record_week(pugi::xml_node root, const Problem& problem) {
  std::vector<std::string> names = problem.calendar.day_names;
  std::ranges::transform(names, names.begin(), stored_name);
  set_text(root, "dayNames", model::joined(names, ","));
  const model::Clock clock(problem);
  if (!clock.tells_time()) return;
  std::vector<std::string> periods(problem.calendar.periods.size());
  for (int slot = 0; slot < std::ssize(periods); ++slot) periods[slot] = clock.hours(slot, 1);
  set_text(root, "periods", model::joined(periods, " "));
  if (!periods.empty()) return;
  set_text(root, "firstSlot", clock.time(0));
  set_number(root, "slotMinutes", problem.calendar.slot_minutes);
}

std::string place_by_clock(const Problem& problem, const model::Clock& clock, Cost from, Cost to,
                           Placement& lecture) {
  lecture.start = -1;
  std::optional<int> end;
  for (int slot = 0; slot < problem.slots_per_day; ++slot) {
    if (clock.minute(slot) == from) lecture.start = slot;
    if (clock.end_minute(slot + 1) == to && to > from) end = slot + 1;
  }
  if (lecture.start < 0) return "no slot begins at " + model::time_of_day(from);
  if (!end) return "no slot ends at " + model::time_of_day(to);
  lecture.length = *end - lecture.start;
  return "";
}

StoredWeek::StoredWeek(const Problem& problem, const Element& root)
    : problem_(problem), stored_(week_stored_in(root)), now_(problem), then_(stored_) {
  const std::vector<std::string>& names = stored_.calendar.day_names;
  const auto are_english = [](const std::vector<std::string>& days) {
    return std::ranges::all_of(
        days, [](const std::string& day) { return parse_weekday(day).has_value(); });
  };
  is_renamed_ = names.size() == problem.calendar.day_names.size() && !names.empty() &&
                !(are_english(names) && are_english(problem.calendar.day_names)) &&
                std::ranges::none_of(problem.calendar.day_names, [&](const std::string& name) {
                  return find_day(names, stored_name(name)).has_value();
                });
}

std::string StoredWeek::restate(Placement& lecture) const {
  const std::vector<std::string>& old_names = stored_.calendar.day_names;
  const Cost periods = std::ssize(stored_.calendar.periods);
  const bool is_timed = lecture.start >= 0 && lecture.length > 0 &&
                        (periods == 0 || Cost{lecture.start} + lecture.length <= periods);
  const std::string was = io::quoted(lecture.course) + " was on " + then_.when(lecture) + ", but ";
  std::string misfit;
  if (then_.tells_time() && now_.tells_time() && is_timed) {
    const Cost from = then_.minute(lecture.start);
    const Cost to = then_.end_minute(Cost{lecture.start} + lecture.length);
    if (now_.minute(lecture.start) != from ||
        now_.end_minute(Cost{lecture.start} + lecture.length) != to)
      misfit = place_by_clock(problem_, now_, from, to, lecture);
  }
  std::vector<std::string> names = problem_.calendar.day_names;
  std::ranges::transform(names, names.begin(), stored_name);
  if (names != old_names && !names.empty() && !is_renamed_ && lecture.day >= 0 &&
      lecture.day < std::ssize(old_names)) {
    lecture.day = find_day(names, old_names[lecture.day]).value_or(-1);
    if (lecture.day < 0) misfit = "the week has no such day";
  }
  return misfit.empty() ? "" : was + "now " + misfit;
}

}  // namespace aula::io
