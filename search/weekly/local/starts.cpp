#include "search/weekly/local/starts.hpp"

#include <algorithm>

#include "model/weekly/evaluate.hpp"

namespace aula::search::weekly::local {
namespace {

using model::run_starts;

bool is_fixed(const model::Need& need) {
  return need.day != kNone && need.start != kNone;
}

}  // namespace

int Starts::count_within(Cost most) const {
  const auto cost = [&](Start start) { return surcharge(start); };
  return static_cast<int>(std::ranges::upper_bound(all, most, {}, cost) - all.begin());
}

StartTables::StartTables(const encoding::Blueprint& blueprint, bool has_prices, Cost light_price)
    : blueprint_(blueprint),
      instance_(blueprint.instance),
      has_prices_(has_prices),
      light_price_(light_price) {
  for (int course = 0; course < instance_.course_count(); ++course) {
    for (const model::Need& need : instance_.courses[course].lectures) {
      if (!is_fixed(need) || instance_.courses[course].choice != kNone ||
          need.start + need.length > instance_.width)
        continue;
      for (const int clique : blueprint.links.cliques_of_course[course]) {
        fixed_in_clique_.try_emplace(clique, instance_.days).first->second[need.day] |=
            model::slot_run(need.start, need.length);
      }
    }
  }
}

model::Week StartTables::own_starts(const model::Meeting& lecture) const {
  const model::Course& course = instance_.courses[lecture.course];
  const model::Need& need = course.need(lecture.index);
  const DayMask whole_day = model::slot_run(0, instance_.width);
  model::Week allowed(instance_.days);
  for (int day = 0; day < instance_.days; ++day) {
    if (need.day != kNone && need.day != day) continue;
    DayMask& starts = allowed[day] = run_starts(whole_day & ~course.closed[day], lecture.length);
    if (need.start != kNone) starts &= model::slot_run(need.start, 1);
    if (!course.closed_starts.empty()) starts &= ~course.closed_starts[day];
    DayMask in_blocks = course.blocks.empty() ? whole_day : 0;
    for (const model::PricedBlock& block : course.blocks)
      in_blocks |= run_starts(block.slots[day], lecture.length);
    starts &= in_blocks;
    if (need.room_set == kNone || need.room_optional) continue;
    DayMask seated = 0;
    for (const int room : instance_.room_sets[need.room_set]) {
      seated |= run_starts(~instance_.rooms[room].closed[day], lecture.length);
      if ((starts & ~seated) == 0) break;
    }
    starts &= seated;
  }
  if (!is_fixed(need)) keep_clear_of_fixed_lectures(lecture.course, lecture.length, allowed);
  return allowed;
}

void StartTables::keep_clear_of_fixed_lectures(int course, int length, model::Week& allowed) const {
  for (const int clique : blueprint_.links.cliques_of_course[course]) {
    const auto fixed = fixed_in_clique_.find(clique);
    for (int day = 0; fixed != fixed_in_clique_.end() && day < instance_.days; ++day)
      allowed[day] &= run_starts(~fixed->second[day], length);
  }
}

const Starts& StartTables::of(const model::Meeting& lecture) {
  const model::Course& course = instance_.courses[lecture.course];
  const model::Need& need = course.need(lecture.index);
  const Starts*& known =
      known_[{lecture.course, lecture.length, need.day, need.start, need.room_set}];
  if (known != nullptr) return *known;
  const model::Week allowed = own_starts(lecture);
  const auto for_each_start = [&](auto visit) {
    for (int day = 0; day < instance_.days; ++day) {
      for (DayMask left = allowed[day]; left != 0; left &= left - 1)
        visit(day, std::countr_zero(left));
    }
  };
  std::vector<Cost> prices;
  if (!course.slot_price.empty() || !course.start_price.empty()) {
    prices.resize(instance_.week_slots());
    for_each_start([&](int day, int slot) {
      prices[day * instance_.width + slot] =
          model::time_price(instance_, {lecture.course, lecture.index, day, slot, lecture.length});
    });
  }
  const auto [entry, is_new] = tables_.try_emplace({allowed, prices});
  Starts& starts = entry->second;
  known = &starts;
  if (!is_new) return starts;
  starts = {instance_.width, allowed, {}, std::move(prices)};
  for_each_start([&](int day, int slot) {
    starts.all.push_back({static_cast<std::int16_t>(day), static_cast<std::int16_t>(slot)});
  });
  std::ranges::stable_sort(starts.all, {}, [&](Start start) { return starts.surcharge(start); });
  if (!starts.all.empty()) starts.cheapest = starts.surcharge(starts.all.front());
  add_weights(starts);
  return starts;
}

void StartTables::add_weights(Starts& starts) const {
  const Grid grid(instance_);
  const float base = static_cast<float>(light_price_) / 3;  // What any heavy one weighs at least.
  starts.light.assign(grid.size(), static_cast<float>(kNever));
  starts.heavy.assign(grid.size(), 0);
  for (const Start start : starts.all) {
    const Cost surcharge = has_prices_ ? starts.surcharge(start) : 0;
    const bool is_heavy = surcharge > light_price_;
    starts.light[grid.cell(start)] = is_heavy ? base : static_cast<float>(surcharge);
    if (!is_heavy) continue;
    if (starts.least_heavy == 0) starts.least_heavy = static_cast<float>(surcharge) - base;
    starts.heavy[grid.cell(start)] = (static_cast<float>(surcharge) - base) / starts.least_heavy;
  }
}

}  // namespace aula::search::weekly::local
