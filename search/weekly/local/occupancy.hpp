#pragma once

#include <vector>

#include "model/weekly/week.hpp"

namespace aula::search::weekly::local {

/// How many lectures each of some calendars has in each slot. Overlaps are rare, so two masks a day
/// say nearly all, and a calendar gets its counts when it first has an overlap.
class Occupancy {
 public:
  struct Day {
    model::DayMask busy = 0;
    model::DayMask crowded = 0;  ///< By two or more.

    /// What would be busy without a lecture that has these slots.
    [[nodiscard]] model::DayMask without(model::DayMask own) const {
      return busy & (crowded | ~own);
    }
  };

  void reset(std::size_t rows, int days, int width) {
    days_ = days;
    width_ = width;
    masks_.assign(rows * days, {});
    extra_.assign(rows, {});
  }

  [[nodiscard]] const Day& at(std::size_t row, int day) const { return masks_[row * days_ + day]; }

  /// Each returns the slots that the lecture shares with others.
  model::DayMask add(std::size_t row, int day, model::DayMask slots) {
    Day& own = masks_[row * days_ + day];
    const model::DayMask shared = own.busy & slots;
    own.busy |= slots;
    if (shared != 0) count(row, day, shared, 1);
    return shared;
  }
  model::DayMask remove(std::size_t row, int day, model::DayMask slots) {
    Day& own = masks_[row * days_ + day];
    const model::DayMask shared = own.crowded & slots;
    own.busy ^= slots ^ shared;
    if (shared != 0) count(row, day, shared, -1);
    return shared;
  }

 private:
  void count(std::size_t row, int day, model::DayMask shared, int change) {
    std::vector<int>& extra = extra_[row];
    if (extra.empty()) extra.resize(days_ * width_);
    model::DayMask& crowded = masks_[row * days_ + day].crowded;
    crowded |= shared;
    for (; shared != 0; shared &= shared - 1) {
      const int slot = std::countr_zero(shared);
      if ((extra[day * width_ + slot] += change) == 0) crowded ^= model::slot_run(slot, 1);
    }
  }

  std::size_t days_ = 0;
  std::size_t width_ = 0;
  std::vector<Day> masks_;
  std::vector<std::vector<int>> extra_;  // By row and slot of the week: the lectures beyond one.
};

}  // namespace aula::search::weekly::local
