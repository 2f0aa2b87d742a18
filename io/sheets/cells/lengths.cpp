// The part of SheetWeek that reads lengths. A bare number counts periods, and a unit goes by the
// clock, unless the week says that an hour of teaching is something else.

#include <set>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"
#include "model/faults.hpp"

namespace aula::io {

void SheetWeek::refuse_length(const Row& row, std::string_view column) const {
  if (bells_.shortest != bells_.longest)
    row.refuse(column, "a number of periods, such as 2, since they differ in length");
  row.refuse(column, "made of whole slots of " + std::to_string(bells_.longest) +
                         " minutes, written like 2, 2+1, 2x2, 1.5h or 90 min");
}

std::optional<int> SheetWeek::slots_in_teaching_hours(int sixtieths) const {
  const Cost taught = Cost{sixtieths} * *hour_minutes_;
  const int slot = 60 * (bells_.shortest == bells_.longest ? bells_.shortest : *hour_minutes_);
  return taught % slot == 0 ? std::optional<int>(taught / slot) : std::nullopt;
}

model::Amount SheetWeek::limit(const Row& row, std::string_view column, const std::string& typed,
                               Hour hour) const {
  std::string count = lower_case(typed);
  for (const char* unit : {"slots", "slot", "periods", "period"}) cut_suffix(count, unit);
  if (const std::optional<int> slots = parse_whole_number(count)) return {*slots};
  const std::optional<int> minutes = parse_minutes(typed);
  if (!minutes || *minutes < 0) refuse_length(row, column);
  const bool is_taught =
      hour == Hour::Teaching && has_teaching_hours() && count.find('h') != std::string::npos;
  if (day_bells_.is_cut)
    return {is_taught ? *minutes * *hour_minutes_ / 60 : *minutes, *minutes > 0};
  if (is_taught) {
    const std::optional<int> slots = slots_in_teaching_hours(*minutes);
    if (!slots) refuse_length(row, column);
    return {*slots};
  }
  const bool is_grid = bells_.is_even && bells_.pause_after(0) == 0;
  if (*minutes == 0 || (is_grid && *minutes % bells_.shortest == 0))
    return {*minutes / bells_.shortest};
  return {*minutes, true};
}

/// With or without the pauses between them, and the one after the last.
std::optional<int> SheetWeek::slots_lasting(int minutes) const {
  if (!has_like_periods()) return std::nullopt;
  const int fewest = (minutes + period() - 1) / period();
  if (Cost{fewest} * bells_.shortest <= minutes) return fewest;
  std::set<int> counts;
  for (int first = 0; first < width_; ++first) {
    for (int last = first; last < width_; ++last) {
      if (bells_.ends[last] - bells_.begins[first] == minutes) counts.insert(last - first + 1);
    }
  }
  return counts.size() == 1 ? std::optional(*counts.begin()) : std::nullopt;
}

int SheetWeek::length(const Row& row, std::string_view column, const std::string& typed) const {
  const model::Amount amount = limit(row, column, typed);
  if (!amount.in_minutes) return amount.value;
  if (const std::optional<int> slots = slots_lasting(amount.value)) return *slots;
  if (amount.value % 60 != 0 || !periods_pass_for_hours()) refuse_length(row, column);
  const int slots = (amount.value + period() - 1) / period();
  if (hour_minutes_) return slots;
  const int hours = amount.value / 60;
  const std::string minutes = std::to_string(bells_.shortest);
  const Doubt doubt{
      .topic = Topic::OddHours,
      .text = io::quoted(typed) + " under " + std::string(column) +
              " is no whole number of periods of " + minutes + " minutes. How long is an hour?",
      .plain = hours == slots ? "periods" : "",
      .steps = {{"one period", "week: set Hour minutes = " + minutes},
                {"60 minutes, and a lecture takes the fewest periods that last as long",
                 "week: set Hour minutes = 60"}}};
  return row.settle(column, doubt).is("periods") ? hours : slots;
}

std::string SheetWeek::as_hours(const std::string& typed) const {
  if (parse_whole_number(typed) && !hour_minutes_ && periods_pass_for_hours()) return typed;
  return typed.find_first_not_of("0123456789.,") == std::string::npos ? typed + "h" : typed;
}

std::pair<Cost, Cost> SheetWeek::share_of(const Row& row, std::string_view column,
                                          const std::string& typed, Cost taught) const {
  const bool is_bare = typed.find_first_not_of("0123456789.,") == std::string::npos;
  const std::string length = is_bare ? typed + "h" : lower_case(typed);
  const std::optional<int> minutes = parse_minutes(length);
  if (!minutes || *minutes < 0)
    row.refuse(column, "hours or percentages, such as '3; 1' or '75%; 25%'");
  if (is_bare && !hour_minutes_ && periods_pass_for_hours()) return {*minutes, 60 * taught};
  if (!has_teaching_hours() || length.find('h') == std::string::npos)
    return {*minutes, taught * (day_bells_.is_cut ? 1 : bells_.period(model::Counting::Taught))};
  const int slot = bells_.shortest == bells_.longest ? bells_.shortest : *hour_minutes_;
  return {Cost{*minutes} * *hour_minutes_, 60 * taught * (day_bells_.is_cut ? 1 : slot)};
}

int SheetWeek::usual_length() const {
  return (has_teaching_hours() ? slots_in_teaching_hours(60) : slots_lasting(60)).value_or(1);
}

}  // namespace aula::io
