#include "io/sheets/times.hpp"

#include <algorithm>
#include <array>

#include "model/clock.hpp"
#include "model/faults.hpp"
#include "model/weekly/week.hpp"

namespace aula::io {
namespace {

constexpr int kWholeDay = 24 * 60;
constexpr std::array<std::string_view, 7> kWeekdays{"Monday", "Tuesday",  "Wednesday", "Thursday",
                                                    "Friday", "Saturday", "Sunday"};

bool cut_suffix(std::string& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = std::string(trimmed(text.substr(0, text.size() - suffix.size())));
  return true;
}

std::string replaced(std::string text, std::string_view old, std::string_view fresh) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += fresh.size())
    text.replace(at, old.size(), fresh);
  return text;
}

/// The items of a list of days, each a name or two names with a hyphen between them.
std::vector<std::string> day_items(const Row& row) {
  const std::string text = replaced(replaced(row.text("Days"), "\u2013", "-"), " to ", "-");
  std::vector<std::string> items = split_at(replaced(text, ";", ","), ',');
  std::erase(items, "");
  return items;
}

int minute_of(const Row& row, std::string_view column) {
  const std::optional<int> minute = parse_clock(row.required(column));
  if (!minute) row.refuse(column, "a time of day such as 09:00");
  return *minute;
}

std::string clock_text(int minute) {
  return model::Clock({.calendar = {.first_slot = "00:00", .slot_minutes = 1}}).time(minute);
}

}  // namespace

std::optional<int> parse_clock(std::string_view typed) {
  std::string text = replaced(replaced(lower_case(trimmed(typed)), "a.m.", "am"), "p.m.", "pm");
  const bool afternoon = cut_suffix(text, "pm");
  const bool twelve_hours = afternoon || cut_suffix(text, "am");
  cut_suffix(text, "h");
  const std::vector<std::string> parts =
      split_at(replaced(replaced(text, ".", ":"), "h", ":"), ':');
  std::array<int, 3> numbers{};
  for (std::size_t at = 0; at < parts.size(); ++at) {
    // "9.5" could be half past nine.
    const bool has_its_digits = parts[at].size() == 2 || (at == 0 && parts[at].size() == 1);
    if (at == 3 || !has_its_digits ||
        parts[at].find_first_not_of("0123456789") != std::string::npos)
      return std::nullopt;
    numbers.at(at) = static_cast<int>(*parse_integer(parts[at]));
  }
  auto [hour, minute, second] = numbers;
  if (minute > 59 || second != 0 || (twelve_hours && (hour < 1 || hour > 12))) return std::nullopt;
  if (twelve_hours) hour = hour % 12 + (afternoon ? 12 : 0);
  return hour * 60 + minute <= kWholeDay ? std::optional(hour * 60 + minute) : std::nullopt;
}

std::optional<int> parse_weekday(std::string_view typed) {
  std::string text = lower_case(trimmed(typed));
  cut_suffix(text, ".");
  for (int day = 0; day < std::ssize(kWeekdays) && text.size() >= 2; ++day) {
    if (lower_case(kWeekdays.at(day)).starts_with(text)) return day;
  }
  return std::nullopt;
}

SheetWeek::SheetWeek(const std::vector<Row>& rows, Problem& problem) : first_minute_(kWholeDay) {
  for (const Row& row : rows) {
    add_days(row);
    if (minute_of(row, "From") >= minute_of(row, "To")) row.refuse("To", "later than From");
    first_minute_ = std::min(first_minute_, minute_of(row, "From"));
    last_minute_ = std::max(last_minute_, minute_of(row, "To"));
    const int minutes = row.integer("Slot minutes").value_or(slot_minutes_);
    if (minutes <= 0 || minutes > kWholeDay)
      row.refuse("Slot minutes", "the length of one slot, such as 60");
    if (slot_minutes_ > 0 && minutes != slot_minutes_)
      row.refuse("Slot minutes", "the same in every row");
    slot_minutes_ = minutes;
    if (row.has("Name")) problem.name = row.text("Name");
  }
  const int width = (last_minute_ - first_minute_) / slot_minutes_;
  if (width > model::kMaxSlotsPerDay)
    rows.front().refuse("Slot minutes", "long enough for a day to have at most 64 slots");
  problem.days = static_cast<int>(day_names_.size());
  problem.slots_per_day = width;
  problem.calendar = {day_names_, clock_text(first_minute_), slot_minutes_, {},
                      {},         rows.front().line()};
  std::vector<model::DayMask> open(problem.days);
  std::vector<int> lines(problem.days);
  for (const Row& row : rows) {
    const Span hours = span(row);
    for (int day = 0; day < problem.days; ++day) {
      if (!hours.days.empty() && hours.days[day] == '0') continue;
      open[day] |= model::slot_run(hours.start, hours.length.value_or(width - hours.start));
      lines[day] = row.line();
    }
  }
  for (int day = 0; day < problem.days; ++day) {
    for (model::DayMask closed = ~open[day] & model::slot_run(0, width); closed != 0;) {
      const int start = std::countr_zero(closed);
      const int length = std::countr_one(closed >> start);
      closed &= ~model::slot_run(start, length);
      problem.calendar.unavailable.push_back(
          {std::string(problem.days, '0').replace(day, 1, "1"), start, length, lines[day]});
    }
  }
}

void SheetWeek::add_days(const Row& row) {
  if (day_items(row).empty())
    row.refuse("Days", "the days that lectures are held on, such as Mon-Fri");
  const auto add = [&](const std::string& name) {
    if (!find_day(name)) day_names_.push_back(name);
    if (std::ssize(day_names_) > model::kMaxDays) row.fail("a week has at most 64 days");
  };
  for (const std::string& item : day_items(row)) {
    const std::vector<std::string> ends = split_at(item, '-');
    const std::optional<int> first = parse_weekday(ends.front());
    const std::optional<int> last = parse_weekday(ends.back());
    if (ends.size() == 1) {
      add(item);
    } else if (ends.size() == 2 && first && last) {
      for (int step = 0; step <= (*last - *first + 7) % 7; ++step)
        add(std::string(kWeekdays.at((*first + step) % 7).substr(0, 3)));
    } else if (ends.size() != 2 || !find_day(ends.front()) || !find_day(ends.back())) {
      row.refuse("Days",
                 "a list of names without hyphens, or a range of English ones such as Mon-Fri");
    }
  }
}

std::optional<int> SheetWeek::find_day(const std::string& name) const {
  const auto found = std::ranges::find_if(day_names_, [&](const std::string& known) {
    return lower_case(known) == lower_case(name) ||
           (parse_weekday(name) && parse_weekday(name) == parse_weekday(known));
  });
  return found == day_names_.end() ? std::nullopt : std::optional<int>(found - day_names_.begin());
}

int SheetWeek::day(const Row& row, const std::string& name) const {
  if (const std::optional<int> found = find_day(name)) return *found;
  const std::string hint = model::suggestion(name, {day_names_.begin(), day_names_.end()});
  row.fail("unknown day " + io::quoted(name) +
           (hint.empty() ? "; the week has " + model::joined(day_names_) : hint));
}

std::string SheetWeek::days(const Row& row) const {
  if (day_items(row).empty()) return "";
  std::string mask(day_names_.size(), '0');
  for (const std::string& item : day_items(row)) {
    const std::vector<std::string> ends = split_at(item, '-');
    const int first = day(row, ends.front());
    const int last = day(row, ends.back());
    if (ends.size() > 2 || first > last)
      row.refuse("Days", "a list of days or of ranges, each from an earlier day to a later one");
    std::fill(mask.begin() + first, mask.begin() + last + 1, '1');
  }
  return mask;
}

int SheetWeek::slot(const Row& row, std::string_view column) const {
  const int minute = minute_of(row, column);
  if (minute < first_minute_ || minute > last_minute_ ||
      (minute - first_minute_) % slot_minutes_ != 0) {
    row.refuse(column, "the start or end of a slot: every " + std::to_string(slot_minutes_) +
                           " minutes from " + clock_text(first_minute_) + " to " +
                           clock_text(last_minute_));
  }
  return (minute - first_minute_) / slot_minutes_;
}

Span SheetWeek::span(const Row& row) const {
  Span span{days(row), row.has("From") ? slot(row, "From") : 0, std::nullopt, row.line()};
  if (row.has("To")) span.length = slot(row, "To") - span.start;
  if (span.length.value_or(1) <= 0) row.refuse("To", "later than From");
  if (first_minute_ + span.start * slot_minutes_ >= last_minute_)
    row.refuse("From", "before the end of the day");
  return span;
}

int SheetWeek::length(const Row& row, std::string_view column, const std::string& typed) const {
  if (const std::optional<int> slots = parse_whole_number(typed)) return *slots;
  std::string text = lower_case(typed);
  std::optional<int> minutes;
  if (cut_suffix(text, "min")) {
    minutes = parse_whole_number(text);
  } else if (text.find_first_of(":h") != std::string::npos &&
             text.find_first_of(".m") == std::string::npos) {
    minutes = parse_clock(text);
  }
  if (!minutes || *minutes % slot_minutes_ != 0) {
    row.refuse(column, "made of whole slots of " + std::to_string(slot_minutes_) +
                           " minutes, written like 2, 2+1, 2h or 90 min");
  }
  return *minutes / slot_minutes_;
}

}  // namespace aula::io
