#include "io/sheets/read/time_columns.hpp"

#include <algorithm>
#include <numeric>

#include "io/sheets/cells/times.hpp"
#include "io/sheets/read/course_cells.hpp"

namespace aula::io {
namespace {

constexpr std::string_view kPeriodNumbers = "Period numbers";

/// Such as "Mon, Wed 9-11, 14-16; Fri". Hours that follow others are on the same days.
std::vector<DaysAndHours> times_in(const std::string& text) {
  std::vector<DaysAndHours> times;
  for (const std::string& line : pieces(text, {";", "\n"})) {
    std::string days;
    std::string last_days;
    for (const std::string& item : pieces(line, {","})) {
      const DaysAndHours time = split_days_and_hours(item);
      days += (days.empty() || time.days.empty() ? "" : ", ") + time.days;
      if (time.from.empty()) continue;
      if (!days.empty()) last_days = std::exchange(days, "");
      times.push_back({last_days, time.from, time.to});
    }
    if (!days.empty()) times.push_back({days});
  }
  return times;
}

/// Returns false, having asked, for a word such as "mornings".
bool are_known_days(const Reading& reading, const Row& row, std::string_view column,
                    const std::string& days) {
  const std::vector<std::string>& names = reading.problem.calendar.day_names;
  if (is_one_of(days, {"", "all", "alldays", "allweek", "any", "daily", "everyday"})) return true;
  bool are_known = true;
  for (const std::string& item : day_items(days)) {
    if (tells_of_time(item, names)) continue;
    const auto replacing = [&](const std::string& value) {
      return recipe_line(row.sheet(), {std::string(column)},
                         "replace " + recipe_word(item) + " = " + value);
    };
    row.ask(column, std::string(column) + "\n" + case_folded(item),
            io::quoted(item) + " under " + std::string(column) +
                " is no day of the week, which has " + model::joined(names) +
                ", and no hours. What does it stand for?",
            {{"these days or hours, written as 'Mon', '08:00-12:00' or 'Mon-Thu 17:00-21:00'",
              replacing("...")},
             {"nothing", replacing("\"\"")}});
    are_known = false;
  }
  return are_known;
}

/// The slots that count as periods: a break that is closed on every day is none.
std::vector<int> period_slots(const Problem& problem) {
  model::DayMask open = 0;
  for (const model::DayMask closed : slots_in(problem, problem.calendar.unavailable))
    open |= ~closed;
  std::vector<int> slots;
  for (int slot = 0; slot < problem.slots_per_day; ++slot) {
    if (((open >> slot) & 1U) != 0) slots.push_back(slot);
  }
  return slots;
}

void refuse_periods_if_cut(const Reading& reading, const Row& row) {
  if (row.has(kPeriodNumbers) && reading.week->day_bells().is_cut)
    row.refuse(kPeriodNumbers,
               "blank, and the time by the clock, since the days have different bells");
}

/// The runs of slots that "1, 2, 5-6" names.
std::vector<Span> periods_in(const Row& row, const std::vector<int>& slots) {
  std::string text = replaced(with_plain_digits(row.text(kPeriodNumbers)), "\u2013", "-");
  model::DayMask mask = 0;
  for (const std::string& item :
       pieces(replaced(replaced(text, " -", "-"), "- ", "-"), {",", ";", " ", "+", "\u060C"})) {
    const std::vector<std::string> ends = split_at(item, '-');
    const int first = parse_whole_number(ends.front()).value_or(0);
    const int last = parse_whole_number(ends.back()).value_or(0);
    if (ends.size() > 2 || first < 1 || last < first || last > std::ssize(slots))
      row.refuse(kPeriodNumbers,
                 "such as '5, 6' or '5-6', from 1 to " + std::to_string(slots.size()));
    for (int period = first; period <= last; ++period)
      mask |= model::slot_run(slots[period - 1], 1);
  }
  if (mask == 0) row.refuse(kPeriodNumbers, "such as '5, 6' or '5-6'");
  return spans_of({mask}, 0);
}

/// A copy of the row for each run of its periods, with their times under these columns.
std::vector<Row> by_the_clock(const Row& row, const model::Clock& clock,
                              const std::vector<int>& slots, std::string_view from,
                              std::string_view to) {
  if (!row.has(kPeriodNumbers)) return {row};
  if (row.has(from) || row.has(to))
    row.refuse(kPeriodNumbers, "blank where " + std::string(from) + " is given");
  std::vector<Row> rows;
  for (const Span& run : periods_in(row, slots)) {
    rows.push_back(row.copying(kPeriodNumbers, from, clock.time(run.start))
                       .copying(kPeriodNumbers, to, clock.end_time(run.start + *run.length)));
  }
  return rows;
}

/// In slots, which need not be those that the meeting would have now.
int length_of_meeting(const Reading& reading, const Row& row) {
  const model::Clock clock(reading.problem);
  const int from = minute_in(row, "Start");
  const int to = minute_in(row, "End");
  if (to <= from) row.refuse("End", "later than Start");
  int first = -1;
  for (int slot = 0; slot < reading.problem.slots_per_day; ++slot) {
    if (clock.minute(slot) == from) first = slot;
    if (first >= 0 && clock.end_minute(slot + 1) == to) return slot + 1 - first;
  }
  return reading.week->length(row, "End", std::to_string(to - from) + " min");
}

/// Where the days have different bells, the meetings stay one row, as a pattern.
Row pattern_of(const Reading& reading, const Row& typed) {
  refuse_periods_if_cut(reading, typed);
  Row row = reading.week->with_meant_times(typed, "Start", "End");
  if (row.has("End")) {
    const int minutes = minute_in(row, "End") - minute_in(row, "Start");
    if (minutes <= 0) row.refuse("End", "later than Start");
    for (const std::string_view column : {"Hours", "Length"}) row.set(column, "");
    row.set("Lectures", std::to_string(day_items(row.required("Day")).size()) + "x" +
                            std::to_string(minutes) + " min");
  }
  const Chosen use =
      row.settle("Day", {Topic::GivenTimes, "", row.text("Course"), "start", {}, {}, "", true});
  if (use.is("start")) row.set("To start from", "yes");
  if (!use.is("fixed")) return row;
  return row.copying("Day", "Fixed day", row.required("Day"))
      .copying("Start", "Fixed start", row.required("Start"));
}

std::vector<Row> meetings_of(const Reading& reading, const Row& row,
                             const std::vector<int>& slots) {
  if (reading.week->day_bells().is_cut) return {pattern_of(reading, row)};
  const std::vector<std::vector<int>> ways = ways_in(reading, row);
  const std::vector<std::string> days = day_items(row.required("Day"));
  std::vector<Row> meetings;
  std::vector<int> lengths;
  for (const std::string& day : days) {
    for (const Row& typed :
         by_the_clock(row, model::Clock(reading.problem), slots, "Start", "End")) {
      Row meeting = reading.week->with_meant_times(typed, "Start", "End").with("Day", day);
      const bool is_one = ways.size() == 1 && ways.front().size() == days.size();
      lengths.push_back(!meeting.has("End") && is_one ? ways.front()[lengths.size() % days.size()]
                                                      : length_of_meeting(reading, meeting));
      for (const std::string_view column : {"Hours", "Length"}) meeting.set(column, "");
      meeting.set("Lectures", std::to_string(lengths.back()));
      const Chosen use =
          row.settle("Day", {Topic::GivenTimes, "", row.text("Course"), "start", {}, {}, "", true});
      if (use.is("fixed"))
        meeting = meeting.copying("Day", "Fixed day", day)
                      .copying("Start", "Fixed start", meeting.text("Start"));
      if (use.is("start")) meeting.set("To start from", "yes");
      meetings.push_back(std::move(meeting));
    }
  }
  const auto total = [](const std::vector<int>& all) {
    return std::accumulate(all.begin(), all.end(), Cost{0});
  };
  if (!ways.empty() && total(ways.front()) != total(lengths)) {
    const std::string given = row.has("Hours")      ? "Hours"
                              : row.has("Lectures") ? "Lectures"
                                                    : "Length";
    row.ask(
        given, "times or hours",
        row.cited(given) + " is not what the row's times add up to. Which gives the lectures?",
        {{"the times",
          "courses: set Hours = \"\", Lectures = \"\", Length = \"\", Number of lectures = \"\""},
         {given, "courses: set Day = \"\", Start = \"\", End = \"\", Period numbers = \"\""}});
  }
  return meetings;
}

}  // namespace

void add_own_wishes(Reading& reading, const Row& row) {
  for (const auto& [column, penalty] :
       {std::pair("Available", "only"), {"Unavailable", "never"}, {"Preferred", "prefer"}}) {
    if (is_one_of(row.text(column), {""})) continue;
    for (const DaysAndHours& time : times_in(row.text(column))) {
      if (!are_known_days(reading, row, column, time.days)) continue;
      reading.own_wishes.push_back(row.copying(column, "Days", time.days)
                                       .copying(column, "From", time.from)
                                       .copying(column, "To", time.to)
                                       .copying(column, "Penalty", penalty));
    }
  }
}

void add_own_wishes(Reading& reading, const std::vector<Row>& rows, std::string_view column) {
  for (const Row& row : rows) {
    if (row.has(column) || row.has("Name"))
      add_own_wishes(reading, row.has(column) ? row : row.with(column, row.text("Name")));
  }
}

std::vector<Row> plain_wishes(Reading& reading, const std::vector<Row>& rows) {
  const model::Clock clock(reading.problem);
  const std::vector<int> slots = period_slots(reading.problem);
  std::vector<Row> plain;
  reading.for_each(rows, [&](const Row& row) {
    add_own_wishes(reading, row);
    if (row.text("Penalty").empty() && !row.has("Required") && !row.has("Days") &&
        !row.has("From") && !row.has("To") && !row.has(kPeriodNumbers))
      return;
    refuse_periods_if_cut(reading, row);
    for (Row& wish : by_the_clock(row, clock, slots, "From", "To"))
      plain.push_back(std::move(wish));
  });
  plain.insert(plain.end(), reading.own_wishes.begin(), reading.own_wishes.end());
  return plain;
}

void list_meetings(Reading& reading, std::vector<Row>& rows) {
  const std::vector<int> slots = period_slots(reading.problem);
  std::vector<Row> listed;
  for (Row& row : rows) {
    if (!row.has("Start") && !row.has("End") && !row.has(kPeriodNumbers)) {
      if (row.has("Day") && !row.has("Fixed day"))
        reading.faults.attempt([&] { (void)row.required("Start"); });
      listed.push_back(std::move(row));
      continue;
    }
    reading.faults.attempt([&] {
      for (Row& meeting : meetings_of(reading, row, slots)) listed.push_back(std::move(meeting));
    });
  }
  rows = std::move(listed);
}

}  // namespace aula::io
