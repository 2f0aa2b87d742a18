#include "io/sheets/cells/times.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/sheets/cells/dates.hpp"
#include "io/sheets/cells/words.hpp"
#include "io/text.hpp"
#include "model/clock.hpp"
#include "model/weekly/term.hpp"

namespace aula::io {
namespace {

constexpr std::array<std::string_view, 7> kWeekdays{"Monday", "Tuesday",  "Wednesday", "Thursday",
                                                    "Friday", "Saturday", "Sunday"};

std::string with_hyphens(std::string_view typed) {
  std::string text = with_plain_spaces(typed);
  for (const char* dash : {"\u2013", "\u2014", " to ", " TO ", " To ", " - "})
    text = replaced(text, dash, "-");
  return text;
}

bool cut_any_suffix(std::string& text, std::initializer_list<std::string_view> suffixes) {
  return std::ranges::any_of(suffixes, [&](auto suffix) { return cut_suffix(text, suffix); });
}

std::optional<int> minutes_in_hours(const std::string& hours) {
  const std::string text = replaced(hours, ",", ".");
  double value = 0;
  const auto [end, fault] =
      std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed);
  // 1.000 could be a thousand, and 1.30 an hour and a half.
  if (fault != std::errc() || end != text.data() + text.size() || !(value >= 0 && value < 1e4) ||
      text.ends_with(".000") || text.ends_with(".30") || value * 60 != std::floor(value * 60))
    return std::nullopt;
  return static_cast<int>(value * 60);
}

}  // namespace

std::optional<int> parse_clock(std::string_view typed) {
  std::string text = replaced(replaced(lower_case(trimmed(typed)), "a.m.", "am"), "p.m.", "pm");
  if (text == "noon") text = "12";
  const bool afternoon = cut_suffix(text, "pm");
  const bool twelve_hours = afternoon || cut_suffix(text, "am");
  cut_suffix(text, "h");
  std::vector<std::string> parts = split_at(replaced(replaced(text, ".", ":"), "h", ":"), ':');
  if (parts.size() == 1) parts.emplace_back("00");
  // "9.5" could be half past nine.
  if (parts[0].size() > 2 || parts[1].size() != 2) return std::nullopt;
  const std::optional<int> minute = model::minute_of_day(model::joined(parts, ":"));
  if (!minute || !twelve_hours) return minute;
  if (*minute < 60 || *minute >= 13 * 60) return std::nullopt;
  return *minute % (kWholeDay / 2) + (afternoon ? kWholeDay / 2 : 0);
}

std::optional<int> parse_weekday(std::string_view typed) {
  std::string text = lower_case(trimmed(typed));
  cut_suffix(text, ".");
  for (int day = 0; day < std::ssize(kWeekdays) && text.size() >= 2; ++day) {
    if (lower_case(kWeekdays.at(day)).starts_with(text)) return day;
  }
  return std::nullopt;
}

std::optional<int> parse_minutes(std::string_view typed) {
  std::string text = case_folded(typed);
  cut_suffix(text, ".");
  for (const char* word : {"hours", "hour", "hrs", "hr"}) text = replaced(text, word, "h");
  const bool has_minutes = cut_any_suffix(text, {"minutes", "minute", "mins", "min", "m", "'"});
  const std::size_t mark = text.find_first_of("h:");
  if (mark == std::string::npos) return has_minutes ? parse_whole_number(text) : std::nullopt;
  const std::optional<int> hours = minutes_in_hours(std::string(trimmed(text.substr(0, mark))));
  std::string rest(trimmed(text.substr(mark + 1)));
  if (text[mark] == ':') cut_suffix(rest, "h");
  cut_suffix(rest, ":00");
  if (rest.empty()) return text[mark] == 'h' ? hours : std::nullopt;
  const int minutes = parse_whole_number(rest).value_or(-1);
  if (!hours || minutes < 0 || minutes > 59 || (rest.size() != 2 && !has_minutes))
    return std::nullopt;
  return *hours + minutes;
}

std::string weekday_name(int day) {
  return std::string(kWeekdays.at(day % 7).substr(0, 3));
}

std::string long_weekday_name(int day) {
  return std::string(kWeekdays.at(day));
}

std::optional<int> find_day(const std::vector<std::string>& names, std::string_view typed) {
  auto found = std::ranges::find(names, case_folded(typed), case_folded);
  if (found == names.end() && parse_weekday(typed))
    found = std::ranges::find(names, parse_weekday(typed), parse_weekday);
  // A spreadsheet makes a date of "June 1".
  if (const std::optional<int> date = parse_date(typed); date && found == names.end())
    found = std::ranges::find_if(names, [&](auto& name) { return is_name_of_date(name, *date); });
  return found == names.end() ? std::nullopt : std::optional<int>(found - names.begin());
}

std::vector<std::string> day_items(std::string_view typed) {
  std::vector<std::string> items;
  for (const std::string& item : pieces(with_hyphens(typed), {",", ";", "\n"})) {
    const std::vector<std::string> words = pieces(item, {" and ", " or ", " ", "/", "&", "+"});
    const bool are_days = std::ranges::all_of(words, [&](const std::string& word) {
      const std::vector<std::string> ends = range_ends(word);
      return (parse_weekday(ends.front()) && parse_weekday(ends.back())) ||
             (are_dates(ends) && item.find('/') == std::string::npos);
    });
    if (is_one_of(item, {"weekdays", "weekday"})) {
      items.emplace_back("Mon-Fri");
    } else if (is_one_of(item, {"weekend", "weekends"})) {
      items.emplace_back("Sat-Sun");
    } else if (are_days) {
      items.insert(items.end(), words.begin(), words.end());
    } else {
      items.push_back(item);
    }
  }
  return items;
}

std::optional<std::string> parse_week_words(std::string_view typed) {
  if (is_one_of(typed, {"", "all", "allweeks", "every", "everyweek", "weekly"})) return "";
  if (is_one_of(replaced(std::string(typed), ",", ""),
                {"either", "everyotherweek", "everyotherweekeither", "everyother", "fortnightly",
                 "alternate", "alternating", "alternateweeks", "oddoreven", "everysecondweek"}))
    return std::string(model::kEitherWeek);
  std::string text = with_hyphens(case_folded(typed));
  for (const char* filler : {"weeks", "week", "only"}) text = replaced(text, filler, "");
  std::string weeks;
  for (const std::string& item : pieces(text, {",", ";", " and ", "&"})) {
    if (pieces(item, {" "}).size() > 1) return std::nullopt;
    weeks += (weeks.empty() ? "" : ",") + item;
  }
  return !weeks.empty() && model::parse_weeks(weeks) ? std::optional(weeks) : std::nullopt;
}

DaysAndHours split_days_and_hours(std::string_view typed) {
  const std::string text = with_hyphens(typed);
  const std::size_t hyphen = text.rfind('-');
  if (hyphen == std::string::npos || !parse_clock(text.substr(hyphen + 1))) return {text};
  // The days' own names may hold digits, so the first time is the longest ending that is one.
  for (std::size_t at = 0; at < hyphen; ++at) {
    if ((at == 0 || text[at - 1] == ' ' || text[at - 1] == ',') &&
        parse_clock(text.substr(at, hyphen - at)))
      return {std::string(trimmed(text.substr(0, at))), text.substr(at, hyphen - at),
              text.substr(hyphen + 1)};
  }
  return {text};
}

bool tells_of_time(const std::string& typed, const std::vector<std::string>& day_names) {
  if (typed.size() > 200) return false;
  const DaysAndHours time = split_days_and_hours(typed);
  const std::vector<std::string> days = day_items(time.days);
  const auto is_day = [&](const std::string& name) {
    return find_day(day_names, name) || parse_weekday(name);
  };
  const bool has_days = !days.empty() && std::ranges::all_of(days, [&](const std::string& item) {
    return is_day(item) || std::ranges::all_of(split_at(item, '-'), is_day);
  });
  return has_days ||
         (typed.find(':') != std::string::npos && (!time.from.empty() || parse_clock(typed)));
}

}  // namespace aula::io
