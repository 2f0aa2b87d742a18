#include "model/weekly/term.hpp"

#include <algorithm>
#include <charconv>

#include "model/weekly/week.hpp"

namespace aula::model {
namespace {

std::optional<int> number_within(std::string_view text, int low, int high) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_whole = error == std::errc() && end == text.data() + text.size();
  if (!is_whole || text.front() == '-' || value < low || value > high) return std::nullopt;
  return value;
}

int last_week_named(const std::string& weeks) {
  if (weeks.empty()) return 1;
  if (weeks == "odd" || weeks == "even" || weeks == kEitherWeek) return 2;
  return static_cast<int>(std::bit_width(parse_weeks(weeks).value_or(1)));
}

}  // namespace

std::optional<WeekSet> parse_weeks(std::string_view text) {
  if (text.empty()) return ~WeekSet{0};
  if (text == "odd") return kOddWeeks;
  if (text == "even") return ~kOddWeeks;
  WeekSet weeks = 0;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::string_view range = text.substr(begin, text.find(',', begin) - begin);
    begin += range.size() + 1;
    const std::size_t dash = range.find('-');
    const std::optional<int> first = number_within(range.substr(0, dash), 1, kMaxWeeks);
    if (!first) return std::nullopt;
    const std::optional<int> last = dash == std::string_view::npos
                                        ? first
                                        : number_within(range.substr(dash + 1), *first, kMaxWeeks);
    if (!last) return std::nullopt;
    weeks |= slot_run(*first - 1, *last - *first + 1);
  }
  return weeks;
}

int term_weeks(const Problem& problem) {
  if (problem.calendar.weeks) return *problem.calendar.weeks;
  int last = 1;
  for (const aula::Course& course : problem.courses) {
    last = std::max(last, last_week_named(course.weeks));
    for (const Lecture& lecture : course.lectures)
      last = std::max(last, last_week_named(lecture.weeks));
  }
  return last;
}

std::string week_mask(WeekSet weeks, int term_length) {
  std::string mask;
  for (int week = 0; week < term_length; ++week) mask += has_slot(weeks, week) ? '1' : '0';
  return mask;
}

}  // namespace aula::model
