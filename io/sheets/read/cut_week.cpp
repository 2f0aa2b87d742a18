// In a week that is cut, a period is a varying number of slots. Whatever counts only the first slot
// of each period therefore counts periods.

#include <algorithm>
#include <utility>

#include "io/sheets/read/patterns.hpp"
#include "io/sheets/read/rule_words.hpp"

namespace aula::io {
namespace {

class PeriodCounter {
 public:
  explicit PeriodCounter(Reading& reading) : problem_(reading.problem), periods_(problem_.days) {
    const model::Clock clock(problem_);
    for (const auto& [days, bells] : reading.week->day_bells().periods) {
      for (const auto& [from, to] : bells) {
        model::DayMask slots = 0;
        for (int slot = 0; slot < problem_.slots_per_day; ++slot) {
          if (clock.minute(slot) >= from && clock.minute(slot) < to)
            slots |= model::slot_run(slot, 1);
        }
        for (int day = 0; day < problem_.days; ++day) {
          if (days[day] == '1') periods_[day].insert(slots);
        }
      }
    }
  }

  void fit_prices(std::vector<TimePenalty>& times) const {
    for (const TimePenalty& time : std::exchange(times, {})) {
      for (const Span& span : first_slots({time.span}, time.span.line))
        times.push_back({span, time.penalty, time.room});
    }
  }

  void fit_course(Course& course) const {
    for (RoomChoice& room : course.rooms) {
      if (room.penalty > 0)
        course.times.push_back({{.line = room.line}, std::exchange(room.penalty, 0), room.id});
    }
    fit_prices(course.times);
  }

  void fit_rule(Distribution& rule) const {
    const model::ParsedType parsed = model::parse_rule_type(problem_, rule);
    const model::Demand& demand = parsed.demand;
    const std::string_view row = row_of(demand).name;
    const bool is_by_clock = demand.limit.period != 0 || demand.parameter.in_minutes;
    const bool is_of_gaps = is_one_of(row, {"gaps", "idle"});
    if (is_one_of(row, {"isolated", "maxrun", "longruns", "longestgap", "consecutive", "grouped",
                        "adjacentifsameday", "sameroomifadjacent", "doublelectures", "notravel"}))
      refuse(rule, "cannot tell which lectures are back to back");
    if (is_one_of(row, {"notoverlap", "noelectiveoverlap"}) && rule.penalty > 0)
      refuse(rule, "cannot have a penalty for each slot; use 'no conflicts'");
    if (is_of_gaps && (is_by_clock || has_break()))
      refuse(rule, "must count periods, and there may be no rule for a lunch break");
    if (!is_by_clock && parsed.type->has(model::kLength))
      refuse(rule, "needs its length by the clock, as in 30 min");
    const bool counts_slots = is_of_gaps || is_one_of(row, {"load", "span", "latestart", "atonce"});
    if (is_by_clock || !counts_slots || parsed.type->name == "MaxDays") return;
    const bool asks_for_absence = row == "Load" && demand.limit.value == 0;
    if (!asks_for_absence &&
        (has_rival_periods() || (rule.per == "week" && row == "Load" && has_loads())))
      refuse(rule, "cannot count periods here");
    if (parsed.type->adds_up_sections) {
      const std::string numbers = rule.type.substr(parsed.type->name.size());
      rule.type = for_some_times(*parsed.type).name + (numbers.empty() ? "(0)" : numbers);
      if (rule.name.empty()) rule.name = parsed.type->name;
      if (demand.limit.fold == model::Fold::WorstDay) rule.per = "worstDay";
      rule.per_section = false;
    }
    // Slots that touch no period hold no lecture either, so they may stay.
    const std::vector<Span> firsts =
        first_slots(rule.slots.empty() ? std::vector<Span>(1) : rule.slots, rule.line);
    if (!firsts.empty()) rule.slots = firsts;
  }

 private:
  [[noreturn]] void refuse(const Distribution& rule, const std::string& cause) const {
    throw model::error_at(problem_, rule.line,
                          "the days have different bells, so " + rule.type + " " + cause);
  }

  /// Of the periods that the spans touch.
  [[nodiscard]] std::vector<Span> first_slots(const std::vector<Span>& spans, int line) const {
    const model::Week touched = slots_in(problem_, spans);
    model::Week firsts(problem_.days);
    for (int day = 0; day < problem_.days; ++day) {
      for (const model::DayMask period : periods_[day]) {
        if ((period & touched[day]) != 0) firsts[day] |= period & ~(period << 1U);
      }
    }
    return spans_of(firsts, line);
  }

  /// Whether periods of one day overlap.
  [[nodiscard]] bool has_rival_periods() const {
    for (const std::set<model::DayMask>& periods : periods_) {
      model::DayMask taken = 0;
      for (const model::DayMask period : periods) {
        if ((taken & period) != 0) return true;
        taken |= period;
      }
    }
    return false;
  }

  [[nodiscard]] bool has_break() const {
    return std::ranges::any_of(problem_.distributions, [](const Distribution& rule) {
      return rule.type.starts_with("MinBreak");
    });
  }

  [[nodiscard]] bool has_loads() const {
    return std::ranges::any_of(problem_.courses,
                               [](const Course& course) { return !course.loads.empty(); });
  }

  const Problem& problem_;
  std::vector<std::set<model::DayMask>> periods_;  // By day.
};

}  // namespace

void count_in_periods(Reading& reading) {
  if (!reading.week->day_bells().is_cut) return;
  const PeriodCounter counter(reading);
  Problem& problem = reading.problem;
  counter.fit_prices(problem.calendar.times);
  for (Room& room : problem.rooms) counter.fit_prices(room.times);
  for (Teacher& teacher : problem.teachers) counter.fit_prices(teacher.times);
  for (Group& group : problem.groups) counter.fit_prices(group.times);
  for (Course& course : problem.courses) counter.fit_course(course);
  for (Distribution& rule : problem.distributions)
    reading.faults.attempt([&] { counter.fit_rule(rule); });
}

}  // namespace aula::io
