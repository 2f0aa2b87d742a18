#pragma once

// Days, clock times and lengths as people write them in cells.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aula::io {

constexpr int kWholeDay = 24 * 60;

/// Minutes from midnight for "9:00", "09:00:00", "9.00", "9h30", "9 AM" or "9".
std::optional<int> parse_clock(std::string_view typed);
/// Minutes for "2h", "1.5 hours", "1h30", "1:30" or "90 min"; nothing for a bare number.
std::optional<int> parse_minutes(std::string_view typed);
/// 0 for "Monday", "mon" or "Mo", and so on; nothing for any other name.
std::optional<int> parse_weekday(std::string_view typed);
/// "Mon" for 0.
std::string weekday_name(int day);
std::string long_weekday_name(int day);
/// The position of a day among the names, in any case, and for an English one however shortened.
std::optional<int> find_day(const std::vector<std::string>& names, std::string_view typed);
/// The items of a list of days, each a name or two names with a hyphen between them.
std::vector<std::string> day_items(std::string_view typed);
/// As Course::weeks spells "odd weeks", "weeks 1-3, 5" or "every other week".
std::optional<std::string> parse_week_words(std::string_view typed);

/// Such as "Mon-Fri 09:00-17:00", of which either half may be missing.
struct DaysAndHours {
  std::string days{};
  std::string from{};
  std::string to{};
};
DaysAndHours split_days_and_hours(std::string_view typed);
/// Whether it names a day, of these or of the English ones, or has hours with a colon.
bool tells_of_time(const std::string& typed, const std::vector<std::string>& day_names);

}  // namespace aula::io
