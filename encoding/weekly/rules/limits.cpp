#include "encoding/weekly/rules/limits.hpp"

#include <algorithm>

namespace aula::encoding {
namespace {

using model::Fold;

/// Whether a day is over, or if it is busy under, the limit by more than `by`.
Lit misses_by(Encoding& encoding, const model::Limit& limit, const Lits& counted, Lit is_busy,
              int by, int furthest) {
  if (!limit.is_minimum)
    return encoding.at_least(counted, limit.value + by + 1, limit.value + furthest + 1);
  if (is_busy == cp::kFalse) return cp::kFalse;
  return encoding.shared_all_of(
      {is_busy, ~encoding.at_least(counted, limit.value - by, limit.value)});
}

void post_worst_day(Encoding& encoding, const model::Rule& rule, const std::vector<Lits>& days,
                    const Lits& is_busy) {
  const model::Limit& limit = rule.limit;
  const auto largest = static_cast<int>(std::ranges::max(days, {}, &Lits::size).size());
  // What no day can reach is missed by every busy one.
  const int unreachable = limit.is_minimum ? std::max(0, limit.value - largest) : 0;
  if (unreachable > 0) encoding.charge(rule, encoding.shared_any_of(is_busy), unreachable);
  const int levels =
      encoding.levels_to_charge(rule, limit.is_minimum ? limit.value : largest - limit.value);
  for (int by = unreachable; by < levels; ++by) {
    Lits missed;
    for (std::size_t day = 0; day < days.size(); ++day)
      missed.push_back(misses_by(encoding, limit, days[day], is_busy[day], by, levels - 1));
    encoding.charge(rule, encoding.shared_any_of(std::move(missed)));
  }
}

}  // namespace

Lit binds_on(Encoding& encoding, const model::Rule& rule, int day) {
  if (!rule.limit.is_minimum) return cp::kTrue;
  if (window_of(encoding.instance(), rule)[day] == 0) return cp::kFalse;
  return encoding.shared_any_of(encoding.busy(rule.subject, day));
}

bool allows_nothing(const model::Rule& rule) {
  const model::Limit& limit = rule.limit;
  return rule.required && !limit.is_minimum && limit.value == 0 &&
         (limit.fold != Fold::Days || limit.days_allowed == 0);
}

void post_limit_on_days(Encoding& encoding, const model::Rule& rule, const std::vector<Lits>& days,
                        int most) {
  const model::Limit& limit = rule.limit;
  const auto charge_count = [&](const Lits& counted, Lit binds) {
    if (limit.is_minimum) return encoding.charge_below(rule, counted, limit.value, most, binds);
    encoding.charge_above(rule, counted, limit.value, most);
  };
  if (limit.is_minimum && limit.value <= 0) return;
  if (limit.fold == Fold::Week) {
    Lits week;
    for (const Lits& day : days) week.insert(week.end(), day.begin(), day.end());
    return charge_count(week, cp::kTrue);
  }
  Lits is_busy(days.size());
  for (int day = 0; day < std::ssize(days); ++day) is_busy[day] = binds_on(encoding, rule, day);
  const bool binds_each = rule.required && (limit.fold != Fold::Days || limit.days_allowed == 0);
  if (limit.fold == Fold::EachDay || binds_each) {
    for (std::size_t day = 0; day < days.size(); ++day) charge_count(days[day], is_busy[day]);
  } else if (limit.fold == Fold::WorstDay) {
    post_worst_day(encoding, rule, days, is_busy);
  } else if (limit.days_allowed < std::ssize(days)) {
    Lits missed;
    for (std::size_t day = 0; day < days.size(); ++day)
      missed.push_back(misses_by(encoding, limit, days[day], is_busy[day], 0, 0));
    encoding.charge_above(rule, missed, limit.days_allowed, static_cast<int>(days.size()));
  }
}

}  // namespace aula::encoding
