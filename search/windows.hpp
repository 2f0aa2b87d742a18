#pragma once

// Core search looks at a few neighbouring cost terms before it looks at all. With every term
// assumed, the engine may spend minutes on a core that spans the instance, while dozens of small
// ones would take a moment each. A window slides over the terms, in passes that widen it.

#include <algorithm>
#include <cstdint>

namespace aula::search {

class Windows {
 public:
  struct Plan {
    int first_width = 0;  ///< 0 for no windows.
    int most_in_a_pass = 1;
    double growth = 2;
    int conflicts = 0;  ///< Without a core, after which a window is given up.
  };

  explicit Windows(Plan plan) : plan_(plan) {}

  /// Starts over, on the terms with positions from `first` to before `end`.
  void slide_over(int first, int end, std::int64_t conflicts) {
    first_ = from_ = first;
    end_ = end;
    width_ = plan_.first_width == 0
                 ? end - first
                 : std::max(plan_.first_width, (end - first) / plan_.most_in_a_pass);
    note_progress(conflicts);
  }

  /// False once a window would hold every term.
  [[nodiscard]] bool are_sliding() const { return width_ < end_ - first_; }
  /// Terms before the first position are in every window.
  [[nodiscard]] bool holds(int position) const {
    return position < first_ || (position >= from_ && position < std::min(end_, from_ + width_));
  }
  [[nodiscard]] bool is_stuck(std::int64_t conflicts) const {
    return conflicts - progress_at_ > plan_.conflicts;
  }

  void note_progress(std::int64_t conflicts) { progress_at_ = conflicts; }
  void advance(std::int64_t conflicts) {
    note_progress(conflicts);
    from_ += width_;
    if (from_ < end_) return;
    from_ = first_;
    width_ = std::max(width_ + 1, static_cast<int>(width_ * plan_.growth));
  }

 private:
  Plan plan_;
  int first_ = 0;
  int end_ = 0;
  int from_ = 0;
  int width_ = 0;
  std::int64_t progress_at_ = 0;
};

}  // namespace aula::search
