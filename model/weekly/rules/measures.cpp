#include "model/weekly/rules/measures.hpp"

#include <algorithm>
#include <array>

#include "model/weekly/rules/scratch.hpp"

namespace aula::model {

Setting setting_of(const Instance& instance, const Rule& rule) {
  const Subject& subject = instance.subjects[rule.subject];
  const bool by_clock = rule.form == Form::Measure && rule.limit.period != 0;
  return {.closed = subject.closed.data(),
          .window = window_of(instance, rule).data(),
          .parameter = rule.parameter.value,
          .counting = by_clock ? measures_table()[rule.row].counting : Counting::Slots,
          .is_in_one_place = subject.exclusive,
          .breaks = subject.breaks,
          .reach = rule.reach == kNone ? nullptr : instance.reaches[rule.reach].data(),
          .distances = instance.distances.get(),
          .bells = instance.bells.get()};
}

Cost measure_excess(const Instance& instance, const Rule& rule, std::span<const Meeting> meetings) {
  using Stay = Day<DayMask>::Stay;
  const Measure<DayMask>& measure = measures_table()[rule.row];
  const Setting setting = setting_of(instance, rule);
  std::array<DayMask, kMaxDays> busy;
  std::fill_n(busy.begin(), instance.days, 0);
  for (const Meeting& meeting : meetings) busy[meeting.day] |= meeting.slots();
  Scratch<Stay> scratch;
  auto& stays = scratch.items;
  return fold_week(rule.limit, setting.window, busy_days(meetings), [&](int day) {
    stays.clear();
    for (const Meeting& meeting : meetings.first(rule.reads_rooms ? meetings.size() : 0)) {
      const int building = building_of(instance, meeting.room);
      if (meeting.day != day || building == kNone) continue;
      auto stay = std::ranges::find(stays, building, &Stay::building);
      if (stay == stays.end()) stay = stays.insert(stay, {building, 0});
      stay->slots |= meeting.slots();
    }
    return value_of(measure.marks({busy[day], day, setting, stays}), setting, day);
  });
}

std::vector<Reach> reach_of(const Instance& instance, const Rule& rule) {
  const Measure<DayMask>& measure = measures_table()[rule.row];
  if (measure.is_short == nullptr || !(rule.parameter.in_minutes || measure.row.has(kReadsClosed)))
    return {};
  const Subject& subject = instance.subjects[rule.subject];
  const Bells bells = rule.parameter.in_minutes ? *instance.bells : Bells(instance.width);
  std::vector<Reach> days(instance.days, Reach(instance.width));
  for (int day = 0; day < instance.days; ++day) {
    Reach& reach = days[day];
    if (day > 0 && subject.closed[day] == subject.closed[day - 1] && subject.breaks.empty()) {
      reach = days[day - 1];
      continue;
    }
    const Ruler ruler{bells, rule.parameter.value, subject.closed[day], subject.breaks, day};
    for (int last = 0; last < instance.width; ++last) {
      for (int first = 0; first <= last; ++first) {
        if (measure.is_short(ruler, first, last)) reach[last - first] |= slot_run(last, 1);
      }
    }
    while (!reach.empty() && reach.back() == 0) reach.pop_back();
  }
  return days;
}

}  // namespace aula::model
