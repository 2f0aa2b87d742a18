// A limit in minutes on the marks of a measure. Its excess is paid in whole periods, so each day
// has a literal for each period over or under.

#include <algorithm>

#include "encoding/weekly/rules/limits.hpp"
#include "encoding/weekly/rules/sums.hpp"
#include "model/weekly/rules/measures.hpp"

namespace aula::encoding {
namespace {

/// The minutes of one day, or of the week.
struct Minutes {
  void add(Lit lit, int minutes) {
    sum.add(lit, minutes);
    most += lit == cp::kFalse ? 0 : minutes;
  }

  cp::Objective sum{};
  int most = 0;
  Lit binds = cp::kTrue;
  /// Set where they run from a day's first lecture to its last.
  const propagators::DayExtent* extent = nullptr;
};

void add_minutes(Encoding& encoding, const LitMask& marks, model::Counting counting,
                 Minutes& minutes) {
  const model::Bells& bells = *encoding.instance().bells;
  const LitMask pauses = model::Bells::pauses(marks, earlier(marks, 1), counting);
  for (int slot = 0; slot < encoding.instance().width; ++slot) {
    minutes.add(marks.at(encoding, slot), bells.slot_minutes(slot, counting));
    if (bells.pause_after(slot) > 0)
      minutes.add(pauses.at(encoding, slot), bells.pause_after(slot));
  }
}

Lit last_at_least(Encoding& encoding, const Minutes& minutes, int amount) {
  if (amount <= 0 || amount > minutes.most) return cp::constant(amount <= 0);
  if (minutes.extent == nullptr) {
    return weighs_at_least(encoding, minutes.sum.terms, amount - minutes.sum.offset,
                           minutes.most - minutes.sum.offset);
  }
  const model::Bells& bells = *encoding.instance().bells;
  Lits ways;
  for (int first = 0; first < encoding.instance().width; ++first) {
    const auto end = std::lower_bound(bells.ends.begin() + first, bells.ends.end(),
                                      bells.begins[first] + amount);
    if (end == bells.ends.end()) break;
    ways.push_back(encoding.shared_all_of(
        {minutes.extent->begun[first], minutes.extent->lasting[end - bells.ends.begin()]}));
  }
  return encoding.shared_any_of(std::move(ways));
}

/// Whether the excess is more than `by`.
Lit misses_by(Encoding& encoding, const model::Limit& limit, const Minutes& minutes, int by) {
  if (!limit.is_minimum)
    return last_at_least(encoding, minutes, limit.value + by * limit.period + 1);
  if (minutes.binds == cp::kFalse) return cp::kFalse;
  return encoding.shared_all_of(
      {minutes.binds, ~last_at_least(encoding, minutes, limit.value - by * limit.period)});
}

/// Charges the largest of their excesses.
void charge_worst(Encoding& encoding, const model::Rule& rule, std::span<const Minutes> days) {
  const model::Limit& limit = rule.limit;
  const int most = std::ranges::max(days, {}, &Minutes::most).most;
  // What no day can reach is missed by every one that is bound.
  const int unreachable = limit.is_minimum ? limit.excess(most) : 0;
  const int levels = encoding.levels_to_charge(rule, limit.excess(limit.is_minimum ? 0 : most));
  for (int by = 0; by < levels; by = std::max(by + 1, unreachable)) {
    Lits missed;
    for (const Minutes& day : days) missed.push_back(misses_by(encoding, limit, day, by));
    encoding.charge(rule, encoding.shared_any_of(std::move(missed)),
                    by == 0 ? std::max(1, unreachable) : 1);
  }
}

}  // namespace

void post_limit_on_minutes(Encoding& encoding, const model::Rule& rule,
                           const std::vector<LitMask>& marks) {
  const model::Limit& limit = rule.limit;
  const model::Counting counting = model::measures_table()[rule.row].counting;
  const bool by_week = limit.fold == model::Fold::Week;
  std::vector<Minutes> days(by_week ? 1 : marks.size());
  for (int day = 0; day < std::ssize(marks); ++day) {
    Minutes& minutes = days[by_week ? 0 : day];
    if (!by_week) minutes.binds = binds_on(encoding, rule, day);
    if (!by_week && rule.window == model::kNone && model::is_measure<model::measures::Span>(rule)) {
      minutes.extent = &encoding.extent(rule.subject, day);
      minutes.most = encoding.instance().bells->minutes(marks[day].possible(), counting);
    } else {
      add_minutes(encoding, marks[day], counting, minutes);
    }
  }
  if (limit.fold == model::Fold::WorstDay) return charge_worst(encoding, rule, days);
  Lits missed;
  for (const Minutes& day : days) {
    if (limit.fold == model::Fold::Days) {
      missed.push_back(misses_by(encoding, limit, day, 0));
    } else {
      charge_worst(encoding, rule, {&day, 1});
    }
  }
  encoding.charge_above(rule, missed, limit.days_allowed, static_cast<int>(missed.size()));
}

}  // namespace aula::encoding
