#pragma once

// Days that are dates, as in an examination period.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aula::io {

/// The days since 1970 for "2027-06-01".
std::optional<int> parse_date(std::string_view typed);
std::string date_text(int date);
/// 0 for a Monday.
int weekday_of(int date);
/// Whether the name is such as "June 1" or "1 Jun", and fits the date.
bool is_name_of_date(std::string_view name, int date);

/// The two ends of a range of days, or the one day. The hyphens of a date part nothing.
std::vector<std::string> range_ends(const std::string& item);

/// Whether they are all dates.
bool are_dates(const std::vector<std::string>& names);
/// The dates in order, with those between them if a week can hold so many. Rules then count days as
/// the calendar does.
std::vector<std::string> with_dates_between(std::vector<std::string> dates);
/// Whether the names tell that some day does not follow the one before it.
bool skips_days(const std::vector<std::string>& names);

}  // namespace aula::io
