#include "io/sheets/read/week_sheet.hpp"

#include <algorithm>

#include "io/sheets/cells/dates.hpp"
#include "io/sheets/cells/times.hpp"
#include "model/clock.hpp"

namespace aula::io {
namespace {

/// One row of the sheet.
struct OpeningHours {
  const Row* row;
  int from;
  int to;
  int slot_minutes;
  int break_minutes;
  std::string days{};  // A '0' or '1' for each.
};

std::string bell_text(const Bell& bell) {
  return model::time_of_day(bell.first) + "-" + model::time_of_day(bell.second);
}

void add_days(const Row& row, std::vector<std::string>& names) {
  const std::vector<std::string> items = day_items(row.text("Days"));
  if (items.empty()) row.refuse("Days", "the days that lectures are held on, such as Mon-Fri");
  const auto add = [&](const std::string& name) {
    if (!find_day(names, name)) names.push_back(name);
    if (std::ssize(names) > model::kMaxDays) row.fail("Days", "a week has at most 64 days");
  };
  for (const std::string& item : items) {
    const std::vector<std::string> ends = range_ends(item);
    const std::optional<int> first = parse_weekday(ends.front());
    const std::optional<int> last = parse_weekday(ends.back());
    if (ends.size() == 1) {
      add(item);
    } else if (are_dates(ends) && ends.front() <= ends.back()) {
      for (int date = *parse_date(ends.front()); date <= *parse_date(ends.back()); ++date)
        add(date_text(date));
    } else if (ends.size() == 2 && first && last) {
      for (int step = 0; step <= (*last - *first + 7) % 7; ++step) add(weekday_name(*first + step));
    } else if (ends.size() != 2 || !find_day(names, ends.front()) ||
               !find_day(names, ends.back())) {
      row.refuse("Days",
                 "a list of names without hyphens or of dates such as 2027-06-01, or a range such "
                 "as Mon-Fri or 2027-06-01 to 2027-06-14");
    }
  }
  if (!are_dates(names) &&
      std::ranges::any_of(names, [](auto& name) { return parse_date(name).has_value(); }))
    row.fail("Days", "the days of a week are all dates, or none");
}

/// A week may begin on Saturday or Sunday.
void sort_weekdays(std::vector<std::string>& names) {
  const int first = *parse_weekday(names.front()) >= 5 ? *parse_weekday(names.front()) : 0;
  std::ranges::sort(names, {}, [&](auto& name) { return (*parse_weekday(name) + 7 - first) % 7; });
}

bool are_in_order(const std::vector<std::string>& names) {
  if (!std::ranges::all_of(names, [](auto& name) { return parse_weekday(name).has_value(); }))
    return true;
  std::vector<std::string> sorted = names;
  sort_weekdays(sorted);
  return sorted == names;
}

std::optional<int> minutes_in(const Row& row, std::string_view column, int least) {
  if (!row.has(column)) return std::nullopt;
  const std::string& text = row.text(column);
  const int minutes = parse_whole_number(text).value_or(parse_minutes(text).value_or(-1));
  if (minutes < least || minutes > kWholeDay) row.refuse(column, "a number of minutes, such as 60");
  return minutes;
}

std::vector<OpeningHours> opening_hours(const std::vector<Row>& rows, Problem& problem) {
  std::vector<OpeningHours> all;
  int usual = 0;
  for (const Row& row : rows) {
    const int from = minute_in(row, "From");
    int to = minute_in(row, "To") == 0 ? kWholeDay : minute_in(row, "To");
    // From nine to five.
    if (to < from && to < kWholeDay / 2 &&
        lower_case(row.text("To")).find('a') == std::string::npos)
      to += kWholeDay / 2;
    if (from >= to) row.refuse("To", "later than From; 1:00 in the afternoon is 13:00");
    const int pause = minutes_in(row, "Break minutes", 0).value_or(0);
    usual = minutes_in(row, "Slot minutes", 1).value_or(usual);
    const bool is_cut = usual > 0 && (to - from + pause) % (usual + pause) == 0;
    // A row that is too short to be cut, and says nothing of slots, is one period.
    if (!is_cut && (row.has("Slot minutes") || to - from >= 2 * (usual > 0 ? usual : 90))) {
      if (usual == 0) row.refuse("Slot minutes", "the length of one slot, such as 60");
      row.refuse("To", "the end of a slot: they last " + std::to_string(usual) + " minutes from " +
                           model::time_of_day(from) +
                           (pause > 0 ? "" : ". Breaks between them go under Break minutes"));
    }
    all.push_back({&row, from, to, is_cut ? usual : to - from, pause});
    if (row.has("Name")) problem.name = row.text("Name");
    if (row.has("Weeks")) problem.calendar.weeks = row.integer("Weeks");
  }
  return all;
}

std::vector<Bell> periods_in(const OpeningHours& hours) {
  std::vector<Bell> periods;
  for (int at = hours.from; at < hours.to; at += hours.slot_minutes + hours.break_minutes)
    periods.emplace_back(at, at + hours.slot_minutes);
  return periods;
}

template <typename Bells>
auto first_overlap(const Bells& bells) {
  return std::ranges::adjacent_find(bells, [](Bell a, Bell b) { return a.second > b.first; });
}

/// Also notes each row's days.
DayBells day_bells_of(std::vector<OpeningHours>& all, const std::vector<std::string>& names) {
  DayBells bells;
  std::set<Bell> of_any_day;
  for (OpeningHours& hours : all) {
    hours.days = days_named(names, *hours.row, "Days", hours.row->text("Days"));
    std::set<Bell>& own = bells.periods[hours.days];
    for (const Bell& period : periods_in(hours)) {
      own.insert(period);
      of_any_day.insert(period);
    }
    if (const auto first = first_overlap(own); first != own.end()) {
      hours.row->fail("From", "the period " + bell_text(*std::next(first)) + " overlaps " +
                                  bell_text(*first) + " of the same days");
    }
  }
  bells.is_cut = first_overlap(of_any_day) != of_any_day.end();
  if (bells.periods.size() < 2) bells.periods.clear();
  return bells;
}

std::vector<Bell> bell_times(const std::vector<OpeningHours>& all, bool is_cut) {
  std::set<Bell> periods;
  std::set<int> edges;
  for (const OpeningHours& hours : all) {
    for (const Bell& period : periods_in(hours)) {
      periods.insert(period);
      edges.insert({period.first, period.second});
    }
  }
  std::vector<Bell> bells;
  if (is_cut) {
    for (auto edge = std::next(edges.begin()); edge != edges.end(); ++edge)
      bells.emplace_back(*std::prev(edge), *edge);
    return bells;
  }
  for (const Bell& bell : periods) {
    // No lecture runs across a long break.
    if (!bells.empty() && bell.first - bells.back().second >= model::kLongPause)
      bells.emplace_back(bells.back().second, bell.first);
    bells.push_back(bell);
  }
  return bells;
}

void cut_into_slots(const std::vector<OpeningHours>& all, bool is_cut, Problem& problem) {
  const int first = std::ranges::min(all, {}, &OpeningHours::from).from;
  const int minutes = all.front().slot_minutes;
  const bool is_even = std::ranges::all_of(all, [&](const OpeningHours& hours) {
    return hours.slot_minutes == minutes && hours.break_minutes == 0 &&
           (hours.from - first) % minutes == 0;
  });
  Calendar& calendar = problem.calendar;
  if (is_even) {
    calendar.first_slot = model::time_of_day(first);
    calendar.slot_minutes = minutes;
    problem.slots_per_day = (std::ranges::max(all, {}, &OpeningHours::to).to - first) / minutes;
  } else {
    for (const auto& [from, to] : bell_times(all, is_cut))
      calendar.periods.push_back({model::time_of_day(from), model::time_of_day(to), calendar.line});
    problem.slots_per_day = static_cast<int>(calendar.periods.size());
  }
  if (problem.slots_per_day > model::kMaxSlotsPerDay)
    all.front().row->refuse("Slot minutes", "long enough for a day to have at most 64 slots");
}

/// In a week that is cut, the short break after a period is a slot too, which a long lecture needs.
bool is_open_by(const OpeningHours& hours, const DayBells& bells, Cost minute) {
  const Cost since = (minute - hours.from) % (hours.slot_minutes + hours.break_minutes);
  if (minute < hours.from) return false;
  if (!bells.is_cut) return minute < hours.to && since == 0;
  const std::set<Bell>& own = bells.periods.at(hours.days);
  const auto next = own.upper_bound({minute, kWholeDay});
  const Bell& last = *std::prev(next);
  return minute < last.second ||
         (next != own.end() && next->first - last.second < model::kLongPause);
}

void close_other_hours(const std::vector<OpeningHours>& all, const DayBells& bells,
                       Problem& problem) {
  const model::Clock clock(problem);
  model::Week open(problem.days);
  std::vector<int> lines(problem.days);
  for (const OpeningHours& hours : all) {
    for (int slot = 0; slot < problem.slots_per_day; ++slot) {
      if (!is_open_by(hours, bells, clock.minute(slot))) continue;
      for (int day = 0; day < problem.days; ++day) {
        if (hours.days[day] == '0') continue;
        open[day] |= model::slot_run(slot, 1);
        lines[day] = hours.row->line();
      }
    }
  }
  for (int day = 0; day < problem.days; ++day) {
    model::Week closed(problem.days);
    closed[day] = ~open[day] & model::slot_run(0, problem.slots_per_day);
    for (const Span& span : spans_of(closed, lines[day] > 0 ? lines[day] : problem.calendar.line))
      problem.calendar.unavailable.push_back(span);
  }
}

}  // namespace

SheetWeek read_week(const std::vector<Row>& rows, Problem& problem) {
  std::vector<Row> dated;
  std::vector<std::string>& names = problem.calendar.day_names;
  for (const Row& row : rows) {
    const bool continues = !row.has("Days") && !dated.empty();
    dated.push_back(continues ? row.with("Days", dated.back().text("Days")) : row);
    add_days(dated.back(), names);
  }
  if (are_dates(names)) names = with_dates_between(names);
  problem.days = static_cast<int>(names.size());
  problem.calendar.line = rows.front().line();
  std::vector<OpeningHours> all = opening_hours(dated, problem);
  DayBells bells = day_bells_of(all, names);
  if (!are_in_order(names)) {
    // Rows that go by their bells, such as "Mon, Wed, Fri" and "Tue, Thu", say nothing of the
    // order.
    const Doubt doubt{.topic = Topic::OrderOfDays,
                      .text = "the days are first named in the order " + model::joined(names) +
                              ". In which do they come?",
                      .plain = bells.is_cut ? "usual" : ""};
    if (rows.front().settle("Days", doubt).is("usual")) sort_weekdays(names);
    bells = day_bells_of(all, names);
  }
  cut_into_slots(all, bells.is_cut, problem);
  close_other_hours(all, bells, problem);
  std::optional<int> hour_minutes;
  for (const Row& row : rows) {
    const std::optional<int> own = minutes_in(row, "Hour minutes", 1);
    if (own && hour_minutes && own != hour_minutes)
      row.refuse("Hour minutes", "blank, or as in the earlier row");
    if (own) hour_minutes = own;
  }
  return SheetWeek(problem, hour_minutes, bells);
}

}  // namespace aula::io
