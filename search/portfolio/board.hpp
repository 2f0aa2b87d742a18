#pragma once

#include <atomic>
#include <limits>
#include <memory>
#include <mutex>

#include "cp/audit.hpp"

namespace aula::search {

/// The cost while there is no solution, and the bound once there can be none.
constexpr cp::Weight kInfinite = std::numeric_limits<cp::Weight>::max();

inline void verify_bound(cp::Weight bound, cp::Weight cost) {
  if (bound > cost) throw cp::Unsound("a lower bound exceeds the cost of a valid solution");
}

/// The best cost and bound of a job.
class Scores {
 public:
  [[nodiscard]] cp::Weight cost() const { return cost_; }
  [[nodiscard]] cp::Weight bound() const { return bound_; }
  [[nodiscard]] bool has_solution() const { return cost_ != kInfinite; }
  /// Whether optimality or infeasibility is proven.
  [[nodiscard]] bool closed() const { return bound_ >= cost_; }

  /// Returns whether the bound rose.
  bool raise_bound(cp::Weight bound) {
    const std::lock_guard lock(mutex_);
    if (bound <= bound_) return false;
    verify_bound(bound, cost_);
    bound_ = bound;
    return true;
  }

 protected:
  /// If `cost` is the lowest so far, calls `store` under the lock and returns true.
  template <typename Store>
  bool lower_cost(cp::Weight cost, Store store) {
    const std::lock_guard lock(mutex_);
    if (cost >= cost_) return false;
    verify_bound(bound_, cost);
    store();
    cost_ = cost;
    return true;
  }
  [[nodiscard]] std::mutex& mutex() const { return mutex_; }

 private:
  mutable std::mutex mutex_;
  std::atomic<cp::Weight> cost_ = kInfinite;
  std::atomic<cp::Weight> bound_ = 0;
};

/// Where the workers on one job share their best solution and bound.
template <typename Solution>
class Board : public Scores {
 public:
  struct Entry {
    Solution solution;
    cp::Weight cost;
  };

  [[nodiscard]] std::shared_ptr<const Entry> best() const {
    const std::lock_guard lock(mutex());
    return best_;
  }

  /// Returns whether it is the best so far.
  bool offer(Solution solution, cp::Weight cost) {
    return lower_cost(cost, [&] {
      best_ = std::make_shared<const Entry>(Entry{std::move(solution), cost});
    });
  }

 private:
  std::shared_ptr<const Entry> best_;
};

}  // namespace aula::search
