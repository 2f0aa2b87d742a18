#include "model/clock.hpp"

#include <algorithm>
#include <charconv>

namespace aula::model {
namespace {

std::optional<unsigned> clock_part(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  unsigned value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_whole = fault == std::errc() && end == text.data() + text.size();
  return is_whole && value < 60 ? std::optional(value) : std::nullopt;
}

std::string two_digits(Cost number) {
  return (number < 10 ? "0" : "") + std::to_string(number);
}

}  // namespace

Clock::Clock(const Problem& problem)
    : day_names_(problem.calendar.day_names),
      slot_names_(problem.calendar.slot_names),
      width_(problem.slots_per_day),
      slot_minutes_(problem.calendar.slot_minutes.value_or(0)) {
  if (slot_minutes_ > 0) first_minute_ = minute_of_day(problem.calendar.first_slot);
  if (first_minute_ >= 24 * 60) first_minute_.reset();
  for (const Period& period : problem.calendar.periods) {
    bells_.emplace_back(minute_of_day(period.start).value_or(0),
                        minute_of_day(period.end).value_or(0));
  }
  if (!bells_.empty()) first_minute_ = bells_.front().first;
}

Cost Clock::minute(Cost slot) const {
  if (bells_.empty()) return *first_minute_ + slot * slot_minutes_;
  return slot < std::ssize(bells_) ? bells_[std::max<Cost>(slot, 0)].first : bells_.back().second;
}

Cost Clock::end_minute(Cost slot) const {
  if (bells_.empty() || slot <= 0 || slot > std::ssize(bells_)) return minute(slot);
  return bells_[slot - 1].second;
}

std::string Clock::day(int day) const {
  return day >= 0 && day < std::ssize(day_names_) ? day_names_[day] : "day " + std::to_string(day);
}

std::string Clock::days(const std::string& mask) const {
  std::vector<std::string> names;
  for (int at = 0; at < std::ssize(mask); ++at) {
    if (mask[at] == '1') names.push_back(day(at));
  }
  return mask.empty() ? "every day" : joined(names);
}

std::string Clock::time(Cost slot) const {
  if (tells_time() && slot >= 0) return time_of_day(minute(slot));
  if (slot_names_.empty() || slot < 0 || slot > std::ssize(slot_names_))
    return std::to_string(slot);
  return slot < std::ssize(slot_names_) ? slot_names_[slot] : "end";
}

std::string Clock::end_time(Cost slot) const {
  return tells_time() && slot >= 0 ? time_of_day(end_minute(slot)) : time(slot);
}

std::optional<int> minute_of_day(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  if (text.rfind(':') != colon && text.ends_with(":00")) text.remove_suffix(3);
  const std::optional<unsigned> hour = clock_part(text.substr(0, colon));
  const std::optional<unsigned> minute = clock_part(text.substr(colon + 1));
  if (!hour || !minute || *hour * 60 + *minute > 24 * 60) return std::nullopt;
  return *hour * 60 + *minute;
}

std::string time_of_day(Cost minutes) {
  constexpr Cost kDay = Cost{24} * 60;
  if (minutes > kDay) minutes %= kDay;
  return two_digits(minutes / 60) + ":" + two_digits(minutes % 60);
}

std::string Clock::hours(int start, int length) const {
  const Cost end = Cost{start} + length;
  if (tells_time() && start >= 0) return time(start) + "-" + end_time(end);
  if (start >= 0 && length >= 1 && end <= std::ssize(slot_names_))
    return length == 1 ? "hour " + time(start) : "hours " + time(start) + " to " + time(end - 1);
  if (length == 1) return "slot " + std::to_string(start);
  return "slots " + std::to_string(start) + "-" + std::to_string(end - 1);
}

std::string Clock::when(const Placement& lecture) const {
  const std::string time = hours(lecture.start, lecture.length);
  if (lecture.days.empty()) return day(lecture.day) + (tells_time() ? " " : ", ") + time;
  return days(lecture.days) + " " + time + ", weeks " + week_numbers(lecture.weeks);
}

std::string Clock::when(const Span& span) const {
  const int length = span.length.value_or(width_ - span.start);
  return days(span.days) + (length == width_ ? "" : " " + hours(span.start, length));
}

std::string week_numbers(const std::string& mask) {
  std::vector<std::string> runs;
  for (std::size_t first = mask.find('1'); first != std::string::npos;) {
    const std::size_t end = std::min(mask.find_first_not_of('1', first), mask.size());
    runs.push_back(std::to_string(first + 1) + (end > first + 1 ? "-" + std::to_string(end) : ""));
    first = mask.find('1', end);
  }
  return joined(runs);
}

std::string counted(Cost count, const std::string& noun) {
  const char* const ending = count == 1 ? "" : noun.ends_with('s') ? "es" : "s";
  return std::to_string(count) + " " + noun + ending;
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts)
    text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

}  // namespace aula::model
