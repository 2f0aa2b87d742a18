#include "publish/usage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/weekly/instance.hpp"

namespace aula::publish {
namespace {

/// "12 hours", "1 hour" or "10 to 12.5 hours".
std::string range_of(const std::vector<int>& by_week, int per_unit, const char* unit) {
  const auto [least, most] = std::ranges::minmax(by_week);
  const auto number = [&](int amount) {
    return fmt::format("{:g}", std::round(100.0 * amount / per_unit) / 100);
  };
  return fmt::format("{}{} {}{}", least == most ? "" : number(least) + " to ", number(most), unit,
                     most == per_unit && least == most ? "" : "s");
}

}  // namespace

std::string load_of(const Agenda& agenda, const Week& week, int term_length) {
  constexpr int kHour = 60;
  const model::Bells bells(agenda.list_clock.week());
  std::vector<int> slots(term_length);
  std::vector<int> minutes(term_length);
  for (const int at : week.entries) {
    const Entry& entry = agenda.entries[at];
    const model::DayMask own = model::slot_run(entry.lecture.start, entry.lecture.length);
    for (int number = 0; number < term_length; ++number) {
      if (!entry.rhythm.has(number)) continue;
      slots[number] += entry.lecture.length;
      minutes[number] += bells.minutes(own, model::Counting::Taught);
    }
  }
  const char* const each = std::ranges::min(minutes) == std::ranges::max(minutes) ? "" : " a week";
  if (!agenda.clock.tells_time()) return range_of(slots, 1, "period") + each;
  // Where periods are no hours and no mere grid, many count a load in them.
  const bool has_periods =
      bells.shortest > kHour / 2 && bells.period(model::Counting::Taught) != kHour;
  return range_of(minutes, kHour, "hour") + each +
         (has_periods ? " (" + range_of(slots, 1, "period") + ")" : "");
}

std::vector<Vacancy> vacancies(const Problem& problem, const Agenda& agenda, model::WeekSet weeks) {
  weeks &= model::slot_run(0, problem.calendar.weeks.value_or(model::kMaxWeeks));
  std::map<std::string_view, std::vector<Span>> taken;
  for (const Booking& booking : problem.bookings) {
    if ((*model::parse_weeks(booking.weeks) & weeks) != 0)
      taken[booking.room].push_back(booking.span);
  }
  for (const Entry& entry : agenda.entries) {
    bool is_held = false;
    for (int number = 0; number < model::kMaxWeeks && !is_held; ++number)
      is_held = model::has_slot(weeks, number) && entry.rhythm.has(number);
    if (!is_held) continue;
    Span span{std::string(problem.days, '0'), entry.lecture.start, entry.lecture.length};
    span.days[entry.lecture.day] = '1';
    for (const Party& room : entry.rooms) taken[room.id].push_back(span);
  }
  std::vector<Vacancy> all;
  for (const Room& room : problem.rooms) {
    if (!room.sets.empty()) continue;
    std::vector<Span>& spans = taken[room.id];
    spans.insert(spans.end(), room.unavailable.begin(), room.unavailable.end());
    all.push_back({room, model::slots_of(problem.days, problem.slots_per_day, spans)});
    for (model::DayMask& day : all.back().slots)
      day = ~day & model::slot_run(0, problem.slots_per_day);
  }
  return all;
}

std::string room_in_words(const Room& room) {
  std::vector<std::string> words{room.capacity ? model::counted(*room.capacity, "seat") : "",
                                 room.type};
  words.insert(words.end(), room.features.begin(), room.features.end());
  words.push_back(room.building);
  std::erase(words, "");
  return io::on_one_line(model::joined(words));
}

}  // namespace aula::publish
