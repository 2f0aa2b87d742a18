#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace aula::model {

/// Bit s stands for slot s of one day.
using DayMask = std::uint64_t;
/// One mask for each day.
using Week = std::vector<DayMask>;

constexpr int kMaxSlotsPerDay = 64;
constexpr int kMaxDays = 64;

/// Needs start >= 0, length >= 1 and start + length <= 64.
constexpr DayMask slot_run(int start, int length) {
  return (~DayMask{0} >> (kMaxSlotsPerDay - length)) << start;
}

constexpr bool has_slot(DayMask mask, int slot) {
  return ((mask >> slot) & 1U) != 0;
}

/// From the first busy slot to the last; 0 for a free day.
constexpr int day_length(DayMask mask) {
  return mask == 0 ? 0 : kMaxSlotsPerDay - std::countl_zero(mask) - std::countr_zero(mask);
}

}  // namespace aula::model
