#pragma once

// A week as an array of floats. Each day is padded to whole vectors of the processor, so that one
// instruction weighs eight starts.

#include <cstdint>
#include <new>
#include <vector>

#include "model/weekly/instance.hpp"

namespace aula::search::weekly::local {

using model::DayMask;
using model::kNone;

/// The weight of a move that is out of the question.
constexpr double kNever = 1e30;

struct Start {
  std::int16_t day;
  std::int16_t slot;

  friend bool operator==(const Start&, const Start&) = default;
};

struct Place {
  DayMask slots = 0;  ///< None while the lecture is lifted out of the week.
  Start start{kNone, 0};
  int room = kNone;

  [[nodiscard]] DayMask slots_on(int day) const { return start.day == day ? slots : 0; }
  [[nodiscard]] bool overlaps(int day, DayMask others) const {
    return (slots_on(day) & others) != 0;
  }
};

/// Puts an array at the start of a cache line, so that no vector of it lies across two.
template <typename Item>
struct LineAligned {
  using value_type = Item;
  static constexpr std::align_val_t kLine{64};

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(operator new(count * sizeof(Item), kLine));
  }
  void deallocate(Item* items, std::size_t /*count*/) { operator delete(items, kLine); }
  friend bool operator==(const LineAligned&, const LineAligned&) = default;
};

using Cells = std::vector<float, LineAligned<float>>;

struct Grid {
  static constexpr int kLanes = 8;

  explicit Grid(const model::Instance& instance)
      : days(instance.days), stride(padded(instance.width)) {}

  static int padded(int cells) { return (cells + kLanes - 1) / kLanes * kLanes; }
  [[nodiscard]] int size() const { return days * stride; }
  [[nodiscard]] int cell(int day, int slot) const { return day * stride + slot; }
  [[nodiscard]] int cell(Start start) const { return cell(start.day, start.slot); }

  int days;
  int stride;  ///< The cells of a day.
};

}  // namespace aula::search::weekly::local
