#pragma once

// Running a measure on a subject's days.

#include <span>

#include "model/weekly/instance.hpp"
#include "model/weekly/rules/measures/table.hpp"

namespace aula::model {

template <typename Marker>
bool is_measure(const Demand& demand) {
  return demand.form == Form::Measure && demand.row == measure_row<Marker>();
}

/// It points into the instance.
Setting setting_of(const Instance& instance, const Rule& rule);

/// What the marks on a day come to.
inline int value_of(DayMask marks, const Setting& setting, int day) {
  marks &= setting.window[day];
  return setting.counting == Counting::Slots ? count_slots(marks)
                                             : setting.bells->minutes(marks, setting.counting);
}

/// The excess of the values on the busy `days`. No other day adds anything, under any fold.
template <typename Value>
Cost fold_week(const Limit& limit, const DayMask* window, DayMask days, Value value_on) {
  int total = 0;
  for (; days != 0; days &= days - 1) {
    const int day = std::countr_zero(days);
    const int share = limit.share(value_on(day), window[day] != 0);
    if (limit.fold == Fold::WorstDay) {
      total = std::max(total, share);
    } else {
      total += limit.fold == Fold::Days ? std::min(share, 1) : share;
    }
  }
  if (limit.fold == Fold::Week) return limit.excess(total);
  return limit.fold == Fold::Days ? std::max(0, total - limit.days_allowed) : total;
}

Cost measure_excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings);

/// By day, how far the rule's length reaches; nothing if its parameter in slots says it all.
std::vector<Reach> reach_of(const Instance& instance, const Rule& rule);

}  // namespace aula::model
