#include "publish/usage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/weekly/instance.hpp"

namespace aula::publish {
namespace {

/// "12 hours", "1 hour" or "10 to 12.5 hours".
std::string range_of(const std::vector<double>& by_week, const char* unit) {
  const auto number = [](double amount) {
    return fmt::format("{:g}", std::round(100 * amount) / 100);
  };
  const std::string least = number(std::ranges::min(by_week));
  const std::string most = number(std::ranges::max(by_week));
  const std::string range = least == most ? most : least + " to " + most;
  return range + " " + unit + (range == "1" ? "" : "s");
}

double share_of(const Entry& entry, const std::string& teacher) {
  const auto load = std::ranges::find(entry.loads, teacher, &LoadShare::teacher);
  return load == entry.loads.end() ? 1 : static_cast<double>(load->share) / load->of;
}

}  // namespace

std::string load_of(const Agenda& agenda, const Week& week, int term_length) {
  constexpr int kHour = 60;
  const model::Bells bells(agenda.list_clock.week());
  const bool tells_time = agenda.clock.tells_time();
  // By week of the term. Without a clock, the hours are periods.
  std::vector<double> periods(term_length);
  std::vector<double> hours(term_length);
  std::vector<double> counted(term_length);
  for (int number = 0; number < term_length; ++number) {
    model::Week busy(agenda.days);
    for (const int at : week.entries) {
      const Entry& entry = agenda.entries[at];
      if (!entry.rhythm.has(number)) continue;
      // A class is listed under each of its codes, and taught once.
      model::DayMask& day = busy[entry.lecture.day];
      const model::DayMask own = model::slot_run(entry.lecture.start, entry.lecture.length) & ~day;
      day |= own;
      const double length =
          bells.minutes(own, model::Counting::Taught) / (tells_time ? 1.0 * kHour : 1);
      periods[number] += model::count_slots(own);
      hours[number] += length;
      counted[number] += length * share_of(entry, week.id);
    }
  }
  const char* const unit = tells_time ? "hour" : "period";
  std::string words = range_of(hours, unit);
  if (words.find(" to ") != std::string::npos) words += " a week";
  // Where periods are no hours and no mere grid, many count a load in them.
  if (bells.shortest > kHour / 2 && bells.period(model::Counting::Taught) != kHour)
    words += " (" + range_of(periods, "period") + ")";
  return counted == hours ? words : words + ", counted as " + range_of(counted, unit);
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
