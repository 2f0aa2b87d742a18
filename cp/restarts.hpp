#pragma once

#include <cstdint>

#include "cp/tuning.hpp"

namespace aula::cp {

/// Alternates two modes in stretches of growing length. The focused mode restarts as soon as
/// recent clauses are worse than usual, which suits refutations; the stable mode restarts rarely
/// and steers back to its longest consistent trail, which suits finding solutions.
class Restarts {
 public:
  explicit Restarts(const Tuning& tuning = {})
      : tuning_(tuning), stretch_(tuning.restart_stretch), switch_at_(stretch_) {}

  void on_conflict(std::uint32_t lbd) {
    ++conflicts_;
    ++since_restart_;
    // Plain means at first, so that the averages need no warming up.
    const auto blend = [&](double& average, std::int64_t window) {
      average += (lbd - average) / static_cast<double>(conflicts_ < window ? conflicts_ : window);
    };
    blend(recent_lbd_, kRecent);
    blend(usual_lbd_, kUsual);
  }

  [[nodiscard]] bool due() const {
    if (conflicts_ >= switch_at_) return true;
    if (stable_) return since_restart_ >= tuning_.restart_stable * luby_;
    return since_restart_ >= tuning_.restart_fewest &&
           recent_lbd_ > tuning_.restart_margin * usual_lbd_;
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
  // In conflicts: what "recent" and "usual" mean.
  static constexpr std::int64_t kRecent = 32;
  static constexpr std::int64_t kUsual = 4096;

  /// Knuth's reluctant doubling.
  void advance_luby() {
    if ((luby_index_ & -luby_index_) == luby_) {
      ++luby_index_;
      luby_ = 1;
    } else {
      luby_ *= 2;
    }
  }

  Tuning tuning_;
  bool stable_ = false;
  std::int64_t conflicts_ = 0;
  std::int64_t since_restart_ = 0;
  std::int64_t stretch_;
  std::int64_t switch_at_;
  std::int64_t luby_index_ = 1;
  std::int64_t luby_ = 1;
  double recent_lbd_ = 0;
  double usual_lbd_ = 0;
};

}  // namespace aula::cp
