#include "library/user_words.hpp"

#include <algorithm>
#include <utility>

#include "aula/error.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/text.hpp"
#include "model/clock.hpp"
#include "model/weekly/rules/breaks.hpp"

namespace aula::library {
namespace {

/// The number in "slot 2". A bare "2" will do only where it can mean nothing else.
std::optional<Cost> numbered(std::string_view words, std::string_view noun, bool may_be_bare) {
  if (words.starts_with(noun)) return io::parse_integer(io::trimmed(words.substr(noun.size())));
  return may_be_bare ? io::parse_integer(words) : std::nullopt;
}

int day_named(const Problem& problem, const std::string& words) {
  const model::Clock clock(problem);
  const std::string typed = io::case_folded(words);
  const std::optional<int> weekday = io::parse_weekday(words);
  std::vector<std::string> names;
  std::vector<int> on_weekday;
  for (int day = 0; day < problem.days; ++day) {
    names.push_back(clock.day(day));
    if (io::case_folded(names.back()) == typed) return day;
    if (weekday && io::parse_weekday(names.back()) == weekday) on_weekday.push_back(day);
  }
  if (on_weekday.size() == 1) return on_weekday.front();
  const std::optional<Cost> number = numbered(typed, "day", problem.calendar.day_names.empty());
  if (number && *number >= 0 && *number < problem.days) return static_cast<int>(*number);
  throw Error("there is no day " + io::quoted(words) + "; the days are " + model::joined(names));
}

}  // namespace

std::string days_named(const Problem& problem, const std::string& words) {
  std::string mask(problem.days, '0');
  for (const std::string& name : io::split_at(words, ',')) mask[day_named(problem, name)] = '1';
  return mask;
}

int slot_named(const Problem& problem, const std::string& words) {
  const model::Clock clock(problem);
  const std::string typed = io::lower_case(io::trimmed(words));
  // Names come first, since they are often numbers that count from 1.
  const std::vector<std::string>& names = problem.calendar.slot_names;
  if (const auto named = std::ranges::find(names, io::trimmed(words)); named != names.end())
    return static_cast<int>(named - names.begin());
  const std::optional<Cost> number = numbered(typed, "slot", !clock.tells_time() && names.empty());
  const std::optional<int> minute = clock.tells_time() ? model::minute_of_day(typed) : std::nullopt;
  const bool has_words = clock.tells_time() || !names.empty();
  for (int slot = 0; slot < problem.slots_per_day; ++slot) {
    if (number == slot || (minute && model::time_of_day(*minute) == clock.time(slot))) return slot;
  }
  throw Error("no slot begins at " + io::quoted(words) + "; the first is '" +
              (has_words ? clock.time(0) + "' or '" : "") + "slot 0', and the last '" +
              (has_words ? "" : "slot ") + clock.time(problem.slots_per_day - 1) + "'");
}

model::DayMask slots_named(const Problem& problem, const std::string& from,
                           const std::string& until) {
  const model::Clock clock(problem);
  const model::Bells bells(problem);
  const std::string width = std::to_string(problem.slots_per_day);
  const auto minute_named = [&](const std::string& words) {
    const auto minute =
        clock.tells_time() ? model::minute_of_day(io::trimmed(words)) : std::nullopt;
    if (minute) return *minute < bells.begins.front() ? *minute + io::kWholeDay : *minute;
    const bool is_end = words == "slot " + width || words == clock.time(problem.slots_per_day);
    return is_end ? bells.ends.back() : bells.begins[slot_named(problem, words)];
  };
  const int first = minute_named(from);
  const int end = until.empty() ? first + 1 : minute_named(until);
  if (first >= bells.ends.back() || end > bells.ends.back())
    throw Error("the timetable tells only of " + clock.hours(0, problem.slots_per_day));
  if (end <= first) throw Error(io::quoted(until) + " is not after " + io::quoted(from));
  if (const model::DayMask slots = model::slots_touching(bells, first, end)) return slots;
  // A lecture may run across a pause.
  const auto next = std::ranges::upper_bound(bells.begins, first) - bells.begins.begin();
  return model::slot_run(static_cast<int>(next) - 1, 2);
}

model::WeekSet weeks_named(const Problem& problem, const std::string& words) {
  const std::optional<std::string> spelt =
      model::parse_weeks(words) ? words : io::parse_week_words(words);
  const std::optional<model::WeekSet> weeks = spelt ? model::parse_weeks(*spelt) : std::nullopt;
  if (!weeks)
    throw Error("the weeks are " + io::quoted(words) + ", but must be such as odd or 1-6");
  if ((*weeks & model::slot_run(0, problem.calendar.weeks.value_or(model::kMaxWeeks))) == 0)
    throw Error("the term ends with week " + std::to_string(*problem.calendar.weeks));
  return *weeks;
}

std::string room_named(const Problem& problem, const std::string& words) {
  if (words.empty() || std::ranges::count(problem.rooms, words, &Room::id) > 0) return words;
  const auto count = std::ranges::count(problem.rooms, words, &Room::name);
  if (count > 1) throw Error("several rooms are called " + io::quoted(words) + "; give its id");
  return count == 0 ? words : std::ranges::find(problem.rooms, words, &Room::name)->id;
}

bool When::matches(const Placement& lecture) const {
  if (start && *start != lecture.start) return false;
  if (days.empty()) return true;
  if (!lecture.days.empty()) return lecture.days == days;
  return std::ranges::count(days, '1') == 1 && std::cmp_equal(days.find('1'), lecture.day);
}

}  // namespace aula::library
