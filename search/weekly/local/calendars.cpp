#include "search/weekly/local/calendars.hpp"

#include <algorithm>

#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/relations.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::search::weekly::local {
namespace {

constexpr int kWidestTable = 12;
constexpr std::size_t kMostTables = 64;

}  // namespace

Calendars::Calendars(Draft& draft)
    : draft_(draft),
      of_course_(draft.instance.courses.size()),
      day_rows_(draft.grid.stride, 32 * draft.instance.courses.size()) {}

bool Calendars::wants_different_days(const model::Instance& instance, const model::Rule& rule) {
  return is(rule, model::SetRow::DifferentDays) ||
         (is(rule, model::RelationRow::MinDaysApart) && rule.parameter.value == 1 &&
          model::relates_all_once(instance, instance.subjects[rule.subject]));
}

bool Calendars::limits_day_length(const model::Rule& rule) {
  return model::is_measure<model::measures::Span>(rule) && rule.window == kNone &&
         rule.limit.fold == model::Fold::WorstDay && !rule.limit.is_minimum &&
         rule.limit.period == 0;
}

int Calendars::find_or_add(const std::vector<int>& courses, bool is_daily) {
  const auto [entry, is_new] = known_.try_emplace({courses, is_daily}, calendars_.size());
  if (!is_new) return entry->second;
  Calendar& calendar = calendars_.emplace_back();
  calendar.is_daily = is_daily;
  calendar.courses = &entry->first.first;
  for (const int course : courses) of_course_[course].push_back(entry->second);
  return entry->second;
}

int Calendars::of(const std::vector<int>& courses) {
  return find_or_add(courses, false);
}

void Calendars::forbid_clashes(int calendar) {
  Account& clashes = calendars_[calendar].clashes;
  if (!clashes.is_required())
    clashes = draft_.ledger.require(Ledger::Keeper::Calendars, calendar, draft_.grid.size());
}

bool Calendars::adopt(const model::Rule& rule) {
  const std::vector<int>& courses = draft_.instance.subjects[rule.subject].courses;
  if (rule.required && wants_different_days(draft_.instance, rule)) {
    if (courses.size() != 1 || draft_.instance.courses[courses.front()].lectures.size() > 1)
      forbid_clashes(find_or_add(courses, true));
    return true;
  }
  if (rule.form != model::Form::Measure || rule.required) return false;
  // One table serves every day, so the busy slots must be all that the rule reads.
  const bool reads_more = rule.window != kNone || rule.reach != kNone || rule.reads_rooms ||
                          has(rule, model::kReadsClosed) ||
                          !draft_.instance.subjects[rule.subject].breaks.empty();
  if (rule.limit.fold != model::Fold::EachDay || reads_more ||
      draft_.instance.width > kWidestTable || day_prices_.size() >= kMostTables)
    return false;
  Calendar& calendar = calendars_[of(courses)];
  calendar.day_rules.push_back(&rule);
  add_day_prices(calendar);
  return true;
}

void Calendars::add_day_prices(Calendar& calendar) {
  std::vector<std::pair<model::Demand, Cost>> key;
  for (const model::Rule* rule : calendar.day_rules) key.emplace_back(*rule, rule->penalty);
  auto& [number, table] =
      day_prices_.try_emplace(key, day_prices_.size(), std::vector<Cost>()).first->second;
  const DayMask whole_day = model::slot_run(0, draft_.instance.width);
  for (DayMask busy = table.size(); busy <= whole_day; ++busy) {
    Cost& price = table.emplace_back();
    for (const model::Rule* rule : calendar.day_rules) {
      const model::Setting setting = model::setting_of(draft_.instance, *rule);
      const DayMask marks = model::measures_table()[rule->row].marks({busy, 0, setting});
      price += rule->penalty * rule->limit.share(model::value_of(marks, setting, 0), busy != 0);
    }
  }
  calendar.day_prices = table.data();
  calendar.day_table = number;
  day_rows_.open();
}

void Calendars::add_cliques() {
  constexpr std::size_t kMostCompared = 32;
  const model::Links& links = draft_.blueprint.links;
  for (const std::vector<int>& clique : links.cliques) {
    const std::vector<int>& rivals = links.cliques_of_course[clique.front()];
    const auto holds_it = [&](int other) {
      return links.cliques[other].size() > clique.size() &&
             std::ranges::includes(links.cliques[other], clique);
    };
    const std::span compared(rivals.data(), std::min(rivals.size(), kMostCompared));
    if (std::ranges::none_of(compared, holds_it)) forbid_clashes(of(clique));
  }
  for (int course = 0; course < draft_.instance.course_count(); ++course) {
    const model::Course& own = draft_.instance.courses[course];
    if (own.shape != model::Shape::Lectures) forbid_clashes(find_or_add({course}, true));
    const auto keeps_apart = [&](int index) { return calendars_[index].clashes.is_required(); };
    if (own.lectures.size() > 1 && std::ranges::none_of(of_course_[course], keeps_apart))
      forbid_clashes(of({course}));
    // Moves look for an obstacle in this order.
    std::ranges::stable_sort(of_course_[course], std::greater(), [&](int index) {
      const Calendar& calendar = calendars_[index];
      return std::tuple(calendar.is_daily, calendar.clashes.is_required(),
                        calendar.courses->size());
    });
  }
}

void Calendars::reset() {
  use_.reset(calendars_.size(), draft_.instance.days, draft_.instance.width);
}

float Calendars::fill_day_prices(const Calendar& calendar, DayMask busy, int length,
                                 float* row) const {
  for (int slot = 0; slot + length <= draft_.instance.width; ++slot) {
    row[slot] = static_cast<float>(calendar.day_prices[busy | model::slot_run(slot, length)] -
                                   calendar.day_prices[busy]);
  }
  return 0;
}

void Calendars::weigh_week(int lecture, WeekWeights& week) {
  week.sum([&](const auto sums) {
    const Draft::Lecture own = draft_.lectures[lecture];
    const Place home = draft_.places[lecture];
    for (const int index : of_course_[own.course]) {
      const Calendar& calendar = calendars_[index];
      const Occupancy::Day* days = &use_.at(index, 0);
      if (calendar.is_daily) {
        const float* weights = draft_.ledger.weights(calendar.clashes);
        for (int day = 0; day < sums.days(); ++day) {
          const auto taken = static_cast<int>(days[day].without(day == home.start.day ? 1 : 0));
          sums.add_to_day(day, static_cast<float>(taken) * weights[day * sums.stride()]);
        }
      } else if (calendar.clashes.is_required()) {
        sums.add_tolls(draft_.ledger.weights(calendar.clashes), days, home);
      }
      if (calendar.day_prices == nullptr) continue;
      const RowCache::Finder rows = day_rows_.finder(own.length);
      for (int day = 0, table = calendar.day_table; day < sums.days(); ++day) {
        const DayMask others = days[day].without(home.slots_on(day));
        const auto fill = [&](float* row) {
          return fill_day_prices(calendar, others, own.length, row);
        };
        sums.add_to_day(day, rows.find(table, others, fill).values, 1);
      }
    }
  });
}

bool Calendars::clash(const model::Meeting& a, const model::Meeting& b) const {
  return a.day == b.day && std::ranges::any_of(of_course_[a.course], [&](int index) {
           const Calendar& calendar = calendars_[index];
           return calendar.clashes.is_required() &&
                  (calendar.taken(a.slots()) & calendar.taken(b.slots())) != 0 &&
                  std::ranges::count(of_course_[b.course], index) > 0;
         });
}

void Calendars::blame(int index, Lottery& lottery) const {
  const Calendar& calendar = calendars_[index];
  draft_.for_each_placed(*calendar.courses, [&](int lecture) {
    const Place& place = draft_.places[lecture];
    if ((use_.at(index, place.start.day).crowded & calendar.taken(place.slots)) != 0)
      lottery.enter(lecture);
  });
}

void Calendars::raise(int index, Rise rise) {
  for (int day = 0; day < draft_.grid.days; ++day)
    draft_.ledger.raise_slots(clashes(index), day, use_.at(index, day).crowded, rise);
}

}  // namespace aula::search::weekly::local
