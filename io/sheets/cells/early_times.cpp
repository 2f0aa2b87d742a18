// The part of SheetWeek that tells 2:00 at night from 2:00 in the afternoon.

#include "io/sheets/cells/times.hpp"
#include "io/sheets/cells/week.hpp"

namespace aula::io {

Row SheetWeek::with_meant_times(Row row, std::string_view from, std::string_view to) const {
  constexpr int kNoon = kWholeDay / 2;
  constexpr int kDawn = 6 * 60;
  const Cost opens = clock_.minute(0);
  const Cost closes = clock_.end_minute(width_);
  const int begin = parse_clock(row.text(from)).value_or(0);
  const int end = parse_clock(row.text(to)).value_or(0);
  const auto may_be_later = [&](std::string_view column, int minute) {
    return minute > 0 && minute < kNoon &&
           lower_case(row.text(column)).find('a') == std::string::npos;
  };
  const auto is_later = [&](std::string_view column, int minute) {
    if (!may_be_later(column, minute) || minute >= opens || minute + kNoon > closes) return false;
    const Doubt doubt{.topic = Topic::EarlyTime,
                      .text = row.cited(column) + " is before the day begins. What time is it?",
                      .subject = row.text(column),
                      .plain = minute < kDawn && end < kNoon ? "afternoon" : ""};
    return row.settle(column, doubt).is("afternoon");
  };
  const bool begins_later = (end <= opens || end > begin + kNoon) && is_later(from, begin);
  const bool ends_later =
      begin == 0 ? is_later(to, end)
                 : may_be_later(to, end) && (begins_later || (end < begin && end < opens));
  if (begins_later) row.set(from, model::time_of_day(begin + kNoon));
  if (ends_later) row.set(to, model::time_of_day(end + kNoon));
  return row;
}

}  // namespace aula::io
