#include "io/sheets/cells/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/text.hpp"
#include "model/weekly/week.hpp"

namespace aula::io {
namespace {

constexpr std::size_t kDateLength = 10;

std::chrono::year_month_day civil_date(int date) {
  return std::chrono::sys_days(std::chrono::days(date));
}

std::optional<std::chrono::month_day> parse_month_day(std::string_view typed) {
  constexpr std::array<std::string_view, 12> kMonths{
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  std::vector<std::string> words = pieces(case_folded(typed), {" ", "."});
  if (words.size() == 3 && parse_weekday(words.front())) words.erase(words.begin());
  if (words.size() != 2) return std::nullopt;
  if (parse_whole_number(words.front())) std::swap(words.front(), words.back());
  const auto* const month = std::ranges::find_if(kMonths, [&](std::string_view name) {
    return words.front().size() >= 3 && name.starts_with(words.front());
  });
  const int day = parse_whole_number(words.back()).value_or(0);
  if (month == kMonths.end() || day < 1 || day > 31) return std::nullopt;
  return std::chrono::month(month - kMonths.begin() + 1) / day;
}

bool is_day_after(const std::string& name, const std::string& before) {
  if (parse_date(name) && parse_date(before)) return *parse_date(name) == *parse_date(before) + 1;
  if (parse_weekday(name) && parse_weekday(before))
    return *parse_weekday(name) == (*parse_weekday(before) + 1) % 7;
  const std::optional<std::chrono::month_day> first = parse_month_day(before);
  if (!first || !parse_month_day(name)) return true;
  // Without its year, February may have either length.
  return std::ranges::any_of(std::array{2000, 2001}, [&](int year) {
    const std::chrono::sys_days day = std::chrono::year(year) / *first;
    return is_name_of_date(name, static_cast<int>(day.time_since_epoch().count()) + 1);
  });
}

}  // namespace

std::optional<int> parse_date(std::string_view typed) {
  if (typed.size() != kDateLength || typed[4] != '-' || typed[7] != '-' ||
      std::ranges::count_if(typed, [](char c) { return c >= '0' && c <= '9'; }) != 8)
    return std::nullopt;
  const auto part = [&](int at, int length) {
    return std::stoi(std::string(typed.substr(at, length)));
  };
  const std::chrono::year_month_day date = std::chrono::year(part(0, 4)) / part(5, 2) / part(8, 2);
  if (!date.ok()) return std::nullopt;
  return static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::string date_text(int date) {
  const std::chrono::year_month_day civil = civil_date(date);
  const auto digits = [](unsigned number, unsigned base) {
    return std::to_string(base + number).substr(1);
  };
  return digits(static_cast<int>(civil.year()), 10'000) + "-" +
         digits(static_cast<unsigned>(civil.month()), 100) + "-" +
         digits(static_cast<unsigned>(civil.day()), 100);
}

int weekday_of(int date) {
  return static_cast<int>(std::chrono::weekday(civil_date(date)).iso_encoding()) - 1;
}

bool is_name_of_date(std::string_view name, int date) {
  const std::chrono::year_month_day civil = civil_date(date);
  return parse_month_day(name) == civil.month() / civil.day();
}

std::vector<std::string> range_ends(const std::string& item) {
  const std::string first = item.substr(0, kDateLength);
  if (!parse_date(first)) return split_at(item, '-');
  const std::string rest(trimmed(item.substr(kDateLength)));
  if (rest.empty()) return {first};
  const std::string last(trimmed(rest.substr(rest.starts_with("..") ? 2 : 1)));
  const bool is_range = (rest.starts_with('-') || rest.starts_with("..")) && parse_date(last);
  return is_range ? std::vector{first, last} : split_at(item, '-');
}

bool are_dates(const std::vector<std::string>& names) {
  return !names.empty() && std::ranges::all_of(names, [](const std::string& name) {
    return parse_date(name).has_value();
  });
}

std::vector<std::string> with_dates_between(std::vector<std::string> dates) {
  std::ranges::sort(dates);
  const int first = *parse_date(dates.front());
  const int last = *parse_date(dates.back());
  if (last - first >= model::kMaxDays) return dates;
  dates.clear();
  for (int date = first; date <= last; ++date) dates.push_back(date_text(date));
  return dates;
}

bool skips_days(const std::vector<std::string>& names) {
  return std::ranges::adjacent_find(names, [](const std::string& before, const std::string& name) {
           return !is_day_after(name, before);
         }) != names.end();
}

}  // namespace aula::io
