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
  if (!clashes.is_required()) clashes = draft_.ledger.require(Ledger::Keeper::Calendars, calendar);
}

bool Calendars::adopt(const model::Rule& rule) {
  const std::vector<int>& courses = draft_.instance.subjects[rule.subject].courses;
  if (rule.required && wants_different_days(draft_.instance, rule)) {
    if (courses.size() != 1 || draft_.instance.courses[courses.front()].lectures.size() > 1)
      forbid_clashes(find_or_add(courses, true));
    return true;
  }
  if (rule.form != model::Form::Measure || rule.required) return false;
  if (limits_day_length(rule)) return adopt_day_length(rule);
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

bool Calendars::adopt_day_length(const model::Rule& rule) {
  const model::Instance& instance = draft_.instance;
  const int limit = rule.limit.value;
  if (instance.days * (instance.width - limit) >= 256) return false;  // It counts in bytes.
  Calendar& calendar = calendars_[of(instance.subjects[rule.subject].courses)];
  if (calendar.day_length != nullptr) return false;
  const auto [entry, is_new] = overruns_.try_emplace(limit);
  for (int length = 0; is_new && length <= instance.width; ++length) {
    for (unsigned byte = 0; byte < 8; ++byte) {
      const std::uint64_t over = std::max(0, length - limit - static_cast<int>(byte));
      entry->second[length] |= over << (8 * byte);
    }
  }
  calendar.day_length = &rule;
  calendar.overruns = &entry->second;
  calendar.stretch_price = static_cast<double>(rule.penalty);
  calendar.overrun_weight = std::min(calendar.stretch_price, 2 * draft_.scope.step);
  return true;
}

void Calendars::add_day_prices(Calendar& calendar) {
  std::vector<std::pair<model::Demand, Cost>> key;
  for (const model::Rule* rule : calendar.day_rules) key.emplace_back(*rule, rule->penalty);
  std::vector<Cost>& table = day_prices_[key];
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
    // weigh() gives up early, so the likeliest to object come first, after those that must.
    std::ranges::stable_sort(of_course_[course], std::greater(), [&](int index) {
      const Calendar& calendar = calendars_[index];
      return std::tuple(calendar.day_prices != nullptr, calendar.is_daily,
                        calendar.clashes.is_required(), calendar.courses->size());
    });
  }
}

void Calendars::reset() {
  use_.reset(calendars_.size(), draft_.instance.days, draft_.instance.width);
  for (Calendar& calendar : calendars_) calendar.overrun = 0;
}

void Calendars::set_overrun_weights(double weight) {
  for (Calendar& calendar : calendars_)
    calendar.overrun_weight = std::min(weight, calendar.stretch_price);
}

double Calendars::stretch(int index, int day, DayMask before) {
  Calendar& calendar = calendars_[index];
  int longest = calendar.day_length->limit.value;
  for (int other = 0; other < draft_.instance.days; ++other) {
    if (other != day) longest = std::max(longest, model::day_length(busy(index, other)));
  }
  const int old_length = model::day_length(before);
  const int length = model::day_length(busy(index, day));
  draft_.ledger.pay(calendar.day_length->penalty *
                    (std::max(longest, length) - std::max(longest, old_length)));
  const double old_weight = overrun_weight(calendar, calendar.overrun);
  calendar.overrun += (*calendar.overruns)[length] - (*calendar.overruns)[old_length];
  return overrun_weight(calendar, calendar.overrun) - old_weight;
}

void Calendars::blame(int index, Lottery& lottery) const {
  const Calendar& calendar = calendars_[index];
  draft_.for_each_placed(*calendar.courses, [&](int lecture) {
    const Place& place = draft_.places[lecture];
    if ((use_.at(index, place.start.day).crowded & calendar.taken(place.slots)) != 0)
      lottery.enter(lecture);
  });
}

void Calendars::list_on_long_days(const std::vector<int>& calendars,
                                  std::vector<int>& lectures) const {
  for (const int index : calendars) {
    const Calendar& calendar = calendars_[index];
    if (calendar.overrun == 0) continue;
    draft_.for_each_placed(*calendar.courses, [&](int lecture) {
      const DayMask day = busy(index, draft_.places[lecture].start.day);
      if (model::day_length(day) > calendar.day_length->limit.value) lectures.push_back(lecture);
    });
  }
}

}  // namespace aula::search::weekly::local
