#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>

#include "cp/audit.hpp"

namespace aula::search {

/// The cost while there is no solution, and the bound once there can be none.
constexpr cp::Weight kInfinite = std::numeric_limits<cp::Weight>::max();

/// Where the workers on one problem share their best solution and bound.
template <typename Solution>
class Board {
 public:
  struct Entry {
    Solution solution;
    cp::Weight cost;
  };

  /// `on_change` runs on the worker's thread after each improvement.
  explicit Board(std::function<void()> on_change) : on_change_(std::move(on_change)) {}

  [[nodiscard]] cp::Weight cost() const { return cost_; }
  [[nodiscard]] cp::Weight bound() const { return bound_; }
  [[nodiscard]] bool has_solution() const { return cost_ != kInfinite; }
  /// Whether optimality or infeasibility is proven.
  [[nodiscard]] bool closed() const { return bound_ >= cost_; }

  [[nodiscard]] std::shared_ptr<const Entry> best() const {
    const std::lock_guard lock(mutex_);
    return best_;
  }

  bool offer(Solution solution, cp::Weight cost) {
    {
      const std::lock_guard lock(mutex_);
      if (cost >= cost_) return false;
      verify(bound_, cost);
      best_ = std::make_shared<const Entry>(Entry{std::move(solution), cost});
      cost_ = cost;
    }
    on_change_();
    return true;
  }

  void raise_bound(cp::Weight bound) {
    {
      const std::lock_guard lock(mutex_);
      if (bound <= bound_) return;
      verify(bound, cost_);
      bound_ = bound;
    }
    on_change_();
  }

 private:
  static void verify(cp::Weight bound, cp::Weight cost) {
    if (bound > cost) throw cp::Unsound("a lower bound exceeds the cost of a valid solution");
  }

  mutable std::mutex mutex_;
  std::function<void()> on_change_;
  std::shared_ptr<const Entry> best_;
  std::atomic<cp::Weight> cost_ = kInfinite;
  std::atomic<cp::Weight> bound_ = 0;
};

}  // namespace aula::search
