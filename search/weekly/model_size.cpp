#include "search/weekly/model_size.hpp"

#include <bit>

namespace aula::search::weekly {
namespace {

// An option is two variables of the engine, and each slot that it covers a few short clauses.
constexpr double kBytesPerOption = 1000;
constexpr double kBytesPerCoveredSlot = 150;
constexpr double kBytesPerRule = 200;

int open_starts(const model::Instance& instance, const model::Course& course, int length) {
  int count = 0;
  for (const model::DayMask closed : course.closed) {
    const model::DayMask open = ~closed & model::slot_run(0, instance.width);
    model::DayMask starts = open;
    for (int slot = 1; slot < length && starts != 0; ++slot)
      starts &= open >> static_cast<unsigned>(slot);
    count += std::popcount(starts);
  }
  return count;
}

}  // namespace

ModelSize model_size(const model::Instance& instance) {
  ModelSize size{.times = kBytesPerRule * static_cast<double>(instance.rules.size())};
  for (const std::vector<model::Sum>& sums : instance.sums) {
    for (const model::Sum& sum : sums) {
      // A choice of electives shares no literals with the others, and needs some for every slot.
      size.times +=
          kBytesPerOption * instance.week_slots() * static_cast<double>(sum.rules.size()) +
          kBytesPerRule * static_cast<double>(sum.weights.size());
    }
  }
  const auto add_times = [&](int options, int length) {
    size.times += options * (kBytesPerOption + kBytesPerCoveredSlot * length);
  };
  const auto add_rooms = [&](const model::Need& need, int lectures) {
    if (need.room_set == model::kNone) return;
    size.rooms +=
        kBytesPerOption * lectures * static_cast<double>(instance.room_sets[need.room_set].size());
  };
  for (const model::Course& course : instance.courses) {
    for (const model::Need& need : course.lectures) {
      const bool is_pinned = need.day != model::kNone && need.start != model::kNone;
      add_times(is_pinned ? 1 : open_starts(instance, course, need.length), need.length);
      add_rooms(need, 1);
    }
    if (course.shape == model::Shape::Lectures) continue;
    std::vector<bool> is_length(instance.width + 1);
    for (const std::vector<int>& split : course.splits) {
      for (const int length : split) is_length[std::min(length, instance.width)] = true;
    }
    for (int length = 1; length <= instance.width; ++length) {
      const bool is_in_range = length >= course.min_daily && length <= course.max_daily;
      if (course.shape == model::Shape::Range ? is_in_range : is_length[length])
        add_times(open_starts(instance, course, length), length);
    }
    add_rooms(course.part, instance.days);
  }
  return size;
}

}  // namespace aula::search::weekly
