#pragma once

// When a day's slots begin and end, for the rules that go by the clock.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "aula/problem.hpp"
#include "model/weekly/week.hpp"

namespace aula::model {

/// How some slots of a day add up.
enum class Counting : std::uint8_t {
  Slots,    ///< One each.
  Taught,   ///< Their minutes, each with the taught pause.
  Stretch,  ///< Their minutes, and the pauses between two of them.
  Free,     ///< Their minutes, and the pauses that touch one of them.
};

struct Bells {
  /// Slots of one minute, on which a length in slots is measured like any other.
  explicit Bells(int width);
  /// The same if the calendar has no clock.
  explicit Bells(const Problem& problem);

  [[nodiscard]] int slot_minutes(int slot, Counting counting) const {
    return ends[slot] - begins[slot] + (counting == Counting::Taught ? taught_pause() : 0);
  }
  [[nodiscard]] int pause_after(int slot) const {
    return slot + 1 < std::ssize(begins) ? begins[slot + 1] - ends[slot] : 0;
  }
  /// The slots whose following pause counts.
  template <typename Mask>
  static Mask pauses(const Mask& slots, const Mask& one_earlier, Counting counting) {
    if (counting == Counting::Taught) return Mask(0);
    return counting == Counting::Stretch ? slots & one_earlier : slots | one_earlier;
  }
  [[nodiscard]] int minutes(DayMask slots, Counting counting) const;
  /// The shortest open slot with the usual pause. An excess in minutes is paid in these.
  [[nodiscard]] int period(Counting counting = Counting::Stretch) const {
    return shortest + (counting == Counting::Taught ? taught_pause() : usual_pause);
  }
  /// Fifty minutes and their pause are an hour of teaching, but ninety are just ninety.
  [[nodiscard]] int taught_pause() const { return std::clamp(60 - shortest, 0, usual_pause); }

  std::vector<int> begins;
  std::vector<int> ends;
  /// Of the slots that the calendar leaves open on some day.
  int shortest = 1;
  int longest = 1;
  int usual_pause = 0;
  bool is_even = true;  ///< Whether all slots last as long, and so do all pauses.
};

/// A pause of this many minutes is a break of its own, and no part of a period.
constexpr int kLongPause = 30;

}  // namespace aula::model
