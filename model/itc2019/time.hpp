#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <string>

namespace aula::model::itc2019 {

/// The slots from `start` up to `end` on some days of some weeks. Bit 0 is the first of each.
struct Time {
  std::uint64_t weeks = 0;
  std::uint32_t days = 0;
  std::int16_t start = 0;
  std::int16_t end = 0;

  friend auto operator<=>(const Time&, const Time&) = default;
};

inline bool share_date(const Time& a, const Time& b) {
  return (a.days & b.days) != 0 && (a.weeks & b.weeks) != 0;
}

/// The slots between the two, whatever their dates; negative if they overlap.
inline int slots_between(const Time& a, const Time& b) {
  return std::max(a.start - b.end, b.start - a.end);
}

/// Whether the two meet on one date with fewer than `gap` slots between them.
inline bool clash(const Time& a, const Time& b, int gap = 0) {
  return slots_between(a, b) < gap && share_date(a, b);
}

inline std::string mask_text(std::uint64_t mask, int count) {
  std::string text;
  for (; std::ssize(text) < count; mask >>= 1U) text += (mask & 1U) != 0 ? '1' : '0';
  return text;
}

}  // namespace aula::model::itc2019
