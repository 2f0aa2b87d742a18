// Puts into a subject's courses what a rule says of each on its own.

#include <algorithm>

#include "model/weekly/resolve/draft.hpp"
#include "model/weekly/rules/sets.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

void charge_other_rooms(Course& course, const std::vector<int>& rooms, Cost penalty) {
  RoomPrices& prices = course.lecture_room_price;
  RoomPrices sum{{}, prices.others + penalty};
  for (const int room : rooms) sum.listed.emplace_back(room, prices[room]);
  for (const auto& [room, price] : prices.listed) {
    if (!std::ranges::binary_search(rooms, room)) sum.listed.emplace_back(room, price + penalty);
  }
  std::ranges::sort(sum.listed);
  prices = std::move(sum);
  course.roomless_price += penalty;
}

void fold_starts(Draft& draft, const Rule& rule, const std::vector<int>& courses) {
  Instance& instance = draft.instance;
  Week outside = instance.windows[rule.window];
  for (DayMask& day : outside) day = ~day & slot_run(0, instance.width);
  if (!rule.required) return draft.start_prices.add({{outside, rule.penalty}}, courses);
  for (const int index : courses) {
    Week& closed = instance.courses[index].closed_starts;
    closed.resize(instance.days);
    unite(closed, outside);
  }
}

}  // namespace

void fold_into_courses(Draft& draft, const Rule& rule) {
  if (!has(rule, kFolded) && !is(rule, SetRow::DifferentDays)) return;
  Instance& instance = draft.instance;
  const std::vector<int>& courses = instance.subjects[rule.subject].courses;
  const bool binds = rule.required || rule.penalty > 0;
  if (binds && is(rule, SumRow::StartsWithin)) return fold_starts(draft, rule, courses);
  for (const int index : courses) {
    Course& course = instance.courses[index];
    if (is(rule, SetRow::DifferentDays)) {
      course.on_different_days = course.on_different_days || rule.required;
    } else if (is(rule, SumRow::RoomCapacity)) {
      if (rule.required) draft.always_seated.insert(index);
      course.must_be_seated = draft.always_seated.contains(index);
      course.price_per_unseated += rule.penalty;
    } else if (binds && rule.required) {
      draft.confinements[index].push_back(rule.room_list);
    } else if (binds) {
      charge_other_rooms(course, instance.room_lists[rule.room_list], rule.penalty);
    }
  }
}

}  // namespace aula::model
