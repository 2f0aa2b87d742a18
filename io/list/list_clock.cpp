#include "io/list/list_clock.hpp"

#include <algorithm>

#include "aula/error.hpp"
#include "io/list/list_table.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/stored_week.hpp"
#include "model/weekly/rules/breaks.hpp"

namespace aula::io {
namespace {

Problem week_of_list(const Problem& problem, const std::string& stated) {
  Problem week{
      .days = problem.days, .slots_per_day = problem.slots_per_day, .calendar = problem.calendar};
  if (stated.empty()) return week;
  const std::vector<std::string> parts = pieces(stated, {"every"});
  week.calendar.periods.clear();
  week.calendar.first_slot = parts.empty() ? "" : parts.front();
  week.calendar.slot_minutes = parts.size() == 2 ? parse_minutes(parts.back()) : std::nullopt;
  if (!model::Clock(week).tells_time())
    throw Error("Clock is " + io::quoted(stated) + ", but must be such as '09:00 every 60 min'");
  return week;
}

/// The second "Break" is "Break (2)".
void add_distinct(std::vector<std::string>& labels, const std::string& name) {
  const std::string plain(trimmed(on_one_line(name)));
  std::string label = plain;
  for (int copy = 2; label.empty() || std::ranges::count(labels, label) > 0; ++copy)
    label = trimmed(plain + " (" + std::to_string(copy) + ")");
  labels.push_back(std::move(label));
}

}  // namespace

ListClock::ListClock(const Problem& problem, std::string stated)
    : stated_(std::move(stated)), week_(week_of_list(problem, stated_)), clock_(week_) {
  for (int day = 0; day < problem.days; ++day) add_distinct(days_, clock_.day(day));
  if (clock_.tells_time() || problem.calendar.slot_names.empty()) return;
  for (int slot = 0; slot <= problem.slots_per_day; ++slot) add_distinct(slots_, clock_.time(slot));
}

ListClock ListClock::of_list(const Problem& problem, const std::vector<Row>& rows) {
  std::string stated;
  for (const Row& row : rows) {
    if (stated.empty()) stated = row.text("Clock");
    if (row.has("Clock") && simplified(row.text("Clock")) != simplified(stated))
      row.refuse("Clock", "the same in every row");
  }
  return ListClock(problem, stated);
}

std::string ListClock::cell_for(const model::Clock& clock) {
  return clock.time(0) + " every " + std::to_string(clock.minute(1) - clock.minute(0)) + " min";
}

std::string ListClock::start(int slot) const {
  return slot >= 0 && slot < std::ssize(slots_) ? slots_[slot] : clock_.time(slot);
}

std::string ListClock::end(int slot) const {
  return slots_.empty() ? clock_.end_time(slot) : start(slot);
}

int ListClock::day_in(const Row& row, const std::string& typed) const {
  for (const std::string_view text : {std::string_view(typed), unguarded(typed)}) {
    const auto exact = std::ranges::find(days_, text);
    if (exact != days_.end()) return static_cast<int>(exact - days_.begin());
  }
  const int day = find_day(days_, typed).value_or(-1);
  if (day < 0 && !parse_weekday(typed)) row.refuse("Day", "one of " + model::joined(days_));
  return day;
}

int ListClock::slot_in(const Row& row, std::string_view column) const {
  const std::string& typed = row.required(column);
  auto found = std::ranges::find(slots_, typed);
  if (found == slots_.end())
    found = std::ranges::find(slots_, case_folded(unguarded(typed)), case_folded);
  // A spreadsheet writes 8:00 back as 08:00:00, and 01 as 1.
  if (found == slots_.end() && parse_clock(typed))
    found = std::ranges::find(slots_, parse_clock(typed), parse_clock);
  if (found != slots_.end()) return static_cast<int>(found - slots_.begin());
  const auto is_number = [](const std::string& name) { return parse_clock(name).has_value(); };
  if (!slots_.empty() && (std::ranges::any_of(slots_, is_number) || !parse_whole_number(typed)))
    row.refuse(column, "one of " + model::joined(slots_));
  return std::clamp(row.integer(column).value_or(-1), -1, week_.slots_per_day + 1'000);
}

std::pair<Cost, Cost> ListClock::minutes_in(const Row& row) const {
  Cost from = minute_in(row, "Start");
  Cost to = minute_in(row, "End");
  // A day may run past midnight.
  if (from < clock_.minute(0) && from + kWholeDay < clock_.end_minute(week_.slots_per_day))
    from += kWholeDay;
  if (to <= from) to += kWholeDay;
  return {from, to};
}

std::string ListClock::read_hours(const Row& row, Placement& lecture) const {
  if (!clock_.tells_time()) {
    lecture.start = slot_in(row, "Start");
    lecture.length = slot_in(row, "End") - lecture.start;
    return "";
  }
  const auto [from, to] = minutes_in(row);
  std::string misfit = place_by_clock(week_, clock_, from, to, lecture);
  if (!misfit.empty() && lecture.start >= 0) row.refuse("End", "the end of a slot, after Start");
  return misfit;
}

/// A day that this week lacks is skipped only if it is of the same sort: a weekday, or a date.
std::string ListClock::days_touched_by(const Row& row) const {
  const auto sort_of = [](std::string name) {
    if (parse_weekday(name)) return std::string("weekday");
    std::ranges::replace_if(
        name, [](char c) { return c >= '0' && c <= '9'; }, '0');
    return name == "0000-00-00" ? name : "";
  };
  std::string mask(days_.size(), '0');
  const std::string& cell = row.required("Day");
  for (const std::string& typed : find_day(days_, cell) ? std::vector{cell} : list_items(cell)) {
    const auto is_alike = [&](const std::string& own) { return sort_of(own) == sort_of(typed); };
    if (const std::optional<int> day = find_day(days_, typed)) {
      mask[*day] = '1';
    } else if (sort_of(typed).empty() || !std::ranges::all_of(days_, is_alike)) {
      row.refuse("Day", "one of " + model::joined(days_));
    }
  }
  return mask;
}

std::optional<Span> ListClock::touched_by(const Row& row) const {
  const std::string days = days_touched_by(row);
  if (days.find('1') == std::string::npos) return std::nullopt;
  if (!clock_.tells_time()) {
    const int start = std::max(0, slot_in(row, "Start"));
    const int end = slot_in(row, "End");
    if (end <= start) row.refuse("End", "after Start");
    if (start >= week_.slots_per_day) return std::nullopt;
    return Span{days, start, std::min(end, week_.slots_per_day) - start};
  }
  if (parse_whole_number(row.text("Start")))
    row.refuse("Start", "a clock time such as 09:00, and not the number of a slot");
  const auto [from, to] = minutes_in(row);
  const model::DayMask slots =
      model::slots_touching(model::Bells(week_), static_cast<int>(from), static_cast<int>(to));
  if (slots == 0) return std::nullopt;
  return Span{days, std::countr_zero(slots), model::day_length(slots)};
}

}  // namespace aula::io
