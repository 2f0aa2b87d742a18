#pragma once

#include <cstdint>

namespace aula::cp {

/// Alternates two modes in stretches of growing length. The focused mode restarts as soon as
/// recent clauses are worse than usual, which suits refutations; the stable mode restarts rarely
/// and steers back to its longest consistent trail, which suits finding solutions.
class Restarts {
 public:
  void on_conflict(std::uint32_t glue) {
    ++conflicts_;
    ++since_restart_;
    // Plain means at first, so that the averages need no warming up.
    const auto blend = [&](double& average, std::int64_t window) {
      average += (glue - average) / static_cast<double>(conflicts_ < window ? conflicts_ : window);
    };
    blend(recent_glue_, 32);
    blend(usual_glue_, 4096);
  }

  [[nodiscard]] bool due() const {
    if (conflicts_ >= switch_at_) return true;
    if (stable_) return since_restart_ >= kStableUnit * luby_;
    return since_restart_ >= kFewestConflicts && recent_glue_ > 1.1 * usual_glue_;
  }

  void on_restart() {
    since_restart_ = 0;
    if (conflicts_ >= switch_at_) {
      stable_ = !stable_;
      stretch_ += stretch_ / 4;
      switch_at_ = conflicts_ + stretch_;
    } else if (stable_) {
      advance_luby();
    }
  }

  [[nodiscard]] bool stable() const { return stable_; }

 private:
  static constexpr std::int64_t kFewestConflicts = 20;
  static constexpr std::int64_t kStableUnit = 256;

  /// Knuth's reluctant doubling.
  void advance_luby() {
    if ((luby_index_ & -luby_index_) == luby_) {
      ++luby_index_;
      luby_ = 1;
    } else {
      luby_ *= 2;
    }
  }

  bool stable_ = false;
  std::int64_t conflicts_ = 0;
  std::int64_t since_restart_ = 0;
  std::int64_t stretch_ = 2000;
  std::int64_t switch_at_ = 2000;
  std::int64_t luby_index_ = 1;
  std::int64_t luby_ = 1;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
};

}  // namespace aula::cp
