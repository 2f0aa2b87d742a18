#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace aula::model {

/// How the days' values meet a limit. It precedes the type Week, which GCC would else think
/// that it shadows.
enum class Fold {
  EachDay,   ///< The days' excesses are added up. A limit from below binds busy days only.
  Week,      ///< The limit is on their sum.
  WorstDay,  ///< The largest of the days' excesses.
  Days,      ///< The days that have an excess, beyond those allowed.
};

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

/// The slots at which a run of `length` slots of the mask starts.
constexpr DayMask run_starts(DayMask mask, int length) {
  for (; length > 1 && mask != 0; --length) mask &= mask >> 1U;
  return mask;
}

/// Uses the processor's own count where there is one. The earliest x86-64 has none, so the compiler
/// may not assume it and would call a function instead.
inline int count_slots(DayMask mask) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  if (__builtin_cpu_supports("popcnt")) [[likely]] {
    asm volatile("popcnt %0, %0" : "+r"(mask) : : "cc");
    return static_cast<int>(mask);
  }
#endif
  return std::popcount(mask);
}

/// From the first busy slot to the last; 0 for a free day.
constexpr int day_length(DayMask mask) {
  return mask == 0 ? 0 : kMaxSlotsPerDay - std::countl_zero(mask) - std::countr_zero(mask);
}

}  // namespace aula::model
