#include "io/sheets/cells/week.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "io/sheets/cells/dates.hpp"
#include "io/sheets/cells/times.hpp"
#include "model/faults.hpp"

namespace aula::io {

namespace {

/// Marks the dates that a range of dates or of weekdays holds. Returns false if it is neither.
bool mark_dates(const std::vector<std::string>& dates, const std::vector<std::string>& ends,
                std::string& mask) {
  const std::optional<int> from = parse_weekday(ends.front());
  const std::optional<int> to = parse_weekday(ends.back());
  const bool is_weekly = from && to;
  if (ends.size() > 2 || !(is_weekly || (are_dates(ends) && ends.front() <= ends.back())))
    return false;
  for (std::size_t day = 0; day < dates.size(); ++day) {
    if (is_weekly ? (weekday_of(*parse_date(dates[day])) - *from + 7) % 7 <= (*to - *from + 7) % 7
                  : ends.front() <= dates[day] && dates[day] <= ends.back())
      mask[day] = '1';
  }
  return true;
}

}  // namespace

int minute_in(const Row& row, std::string_view column) {
  const std::optional<int> minute = parse_clock(row.required(column));
  if (!minute) row.refuse(column, "a time of day such as 09:00");
  return *minute;
}

std::vector<Span> spans_of(const model::Week& slots, int line) {
  std::vector<Span> spans;
  for (std::size_t day = 0; day < slots.size(); ++day) {
    for (model::DayMask rest = slots[day]; rest != 0;) {
      const int start = std::countr_zero(rest);
      const int length = std::countr_one(rest >> start);
      rest &= ~model::slot_run(start, length);
      auto same = std::ranges::find_if(
          spans, [&](const Span& span) { return span.start == start && span.length == length; });
      if (same == spans.end())
        same = spans.insert(same, {std::string(slots.size(), '0'), start, length, line});
      same->days[day] = '1';
    }
  }
  return spans;
}

model::Week slots_in(const Problem& problem, const std::vector<Span>& spans) {
  model::Week slots(problem.days);
  for (const Span& span : spans) {
    const int length = span.length.value_or(problem.slots_per_day - span.start);
    for (int day = 0; day < problem.days; ++day) {
      if (span.days.empty() || span.days[day] == '1')
        slots[day] |= model::slot_run(span.start, length);
    }
  }
  return slots;
}

SheetWeek::SheetWeek(const Problem& problem, std::optional<int> hour_minutes, DayBells day_bells)
    : day_names_(problem.calendar.day_names),
      clock_(problem),
      width_(problem.slots_per_day),
      has_bells_(!problem.calendar.periods.empty()),
      bells_(problem),
      hour_minutes_(hour_minutes),
      day_bells_(std::move(day_bells)) {}

int day_named(const std::vector<std::string>& names, const Row& row, std::string_view column,
              const std::string& typed) {
  if (const std::optional<int> found = find_day(names, typed)) return *found;
  const std::string hint =
      parse_weekday(typed) ? "" : model::suggestion(typed, {names.begin(), names.end()});
  row.fail(column, "unknown day " + io::quoted(typed) +
                       (hint.empty() ? "; the week has " + model::joined(names) : hint));
}

std::string days_named(const std::vector<std::string>& names, const Row& row,
                       std::string_view column, const std::string& typed) {
  const std::vector<std::string> items = day_items(typed);
  const bool is_all = !find_day(names, typed) &&
                      is_one_of(typed, {"all", "alldays", "allweek", "any", "daily", "everyday"});
  std::string mask(names.size(), items.empty() || is_all ? '1' : '0');
  if (is_all) return mask;
  const bool is_english = std::ranges::all_of(
      names, [](const std::string& name) { return parse_weekday(name).has_value(); });
  for (const std::string& item : items) {
    const std::vector<std::string> ends = range_ends(item);
    if (are_dates(names) && mark_dates(names, ends, mask)) continue;
    const std::optional<int> from = parse_weekday(ends.front());
    const std::optional<int> to = parse_weekday(ends.back());
    const bool reaches_out = !find_day(names, ends.front()) || !find_day(names, ends.back());
    if (is_english && from && to && reaches_out && ends.size() <= 2) {
      for (int step = 0; step <= (*to - *from + 7) % 7; ++step) {
        if (const auto found = find_day(names, weekday_name(*from + step))) mask[*found] = '1';
      }
      continue;
    }
    const int first = day_named(names, row, column, ends.front());
    const int last = day_named(names, row, column, ends.back());
    if (ends.size() > 2 || first > last)
      row.refuse(column, "a list of days or of ranges, each from an earlier day to a later one");
    std::fill(mask.begin() + first, mask.begin() + last + 1, '1');
  }
  return mask;
}

std::string SheetWeek::opening_times() const {
  return model::joined(day_names_) + ", " + clock_.hours(0, width_);
}

int SheetWeek::slot(const Row& row, std::string_view column, bool must_begin) const {
  const int minute = minute_in(with_meant_times(row, column, ""), column);
  std::vector<std::string> starts;
  for (int at = 0; at < width_; ++at) {
    if (clock_.minute(at) == minute) return at;
    if (!must_begin && clock_.end_minute(at + 1) == minute) return at + 1;
    starts.push_back(clock_.time(at));
  }
  row.refuse(column,
             std::string(must_begin ? "the start" : "the start or end") + " of a slot: " +
                 (has_bells_ ? "they begin at " + model::joined(starts)
                             : "every " + std::to_string(bells_.longest) + " minutes from " +
                                   clock_.time(0) + " to " + clock_.end_time(width_)));
}

std::optional<Span> SheetWeek::span(const Row& typed, Cover cover,
                                    std::vector<Warning>& warnings) const {
  const Row row = with_meant_times(typed, "From", "To");
  const int from = row.has("From") ? minute_in(row, "From") : 0;
  const int to = row.has("To") && minute_in(row, "To") > 0 ? minute_in(row, "To") : kWholeDay;
  const bool is_moment = from == to && cover == Cover::Starting;
  if (to <= from && !is_moment) row.refuse("To", "later than From; 1:00 in the afternoon is 13:00");
  Span span{row.has("Days") ? days(row, "Days", row.text("Days")) : "", width_, 0, 0};
  for (int at = width_ - 1; at >= 0; --at) {
    const Cost begins = clock_.minute(at);
    const Cost ends = clock_.end_minute(at + 1);
    const bool counts = cover == Cover::Touched  ? ends > from && begins < to
                        : cover == Cover::Inside ? begins >= from && ends <= to
                                                 : begins == from || (begins > from && begins < to);
    if (!counts) continue;
    span.start = at;
    ++*span.length;
  }
  if (span.length == 0 || (row.has("Days") && span.days.find('1') == std::string::npos)) {
    warnings.push_back(
        row.remark(span.length == 0 ? "From" : "Days",
                   "this time holds no slot of the week, which is " + opening_times()));
    return std::nullopt;
  }
  if (!row.has("To")) span.length.reset();
  return span;
}

std::optional<Hours> SheetWeek::hours_of(const Row& typed, std::vector<Warning>& warnings) const {
  const Row row = with_meant_times(typed, "From", "To");
  const std::optional<Span> slots = span(row, Cover::Touched, warnings);
  const int from = row.has("From") ? minute_in(row, "From") : bells_.begins.front();
  const int to = row.has("To") ? minute_in(row, "To") : bells_.ends.back();
  if (!slots) return std::nullopt;
  return Hours{slots->days, model::time_of_day(from), model::time_of_day(to == 0 ? kWholeDay : to)};
}

}  // namespace aula::io
