#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <optional>

#include "cp/engine.hpp"

namespace aula::search {

using cp::Work;

/// Counted work that takes about a second on one core.
constexpr double kWorkPerUnit = 3e7;

struct Limits {
  double seconds = 0;
  std::optional<double> work_units;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

/// What a search may spend, shared by its workers. Workers plan by spent() and left(), which count
/// work when work is limited, so that one thread then repeats exactly.
class Budget {
 public:
  explicit Budget(Limits limits) : limits_(limits) {}

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - limits_.start).count();
  }
  [[nodiscard]] double work_units() const { return static_cast<double>(work_) / kWorkPerUnit; }
  [[nodiscard]] bool counts_work() const { return limits_.work_units.has_value(); }
  [[nodiscard]] double spent() const { return limits_.work_units ? work_units() : seconds(); }
  [[nodiscard]] double total() const { return limits_.work_units.value_or(limits_.seconds); }
  [[nodiscard]] double left() const { return std::max(0.0, total() - spent()); }
  [[nodiscard]] bool out_of_time() const { return seconds() >= limits_.seconds; }

  /// From 1 down: what a worker still deserves that has gained nothing for this much work.
  [[nodiscard]] double patience_after(Work idle) const {
    const double patience = 2 + spent() / 20;
    return patience / (patience + static_cast<double>(idle) / kWorkPerUnit);
  }

  void charge(Work work) {
    work_ += work;
    if (limits_.work_units && work_units() >= *limits_.work_units) stop();
  }

  void stop() { stop_ = true; }
  [[nodiscard]] bool stopped() const { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] const std::atomic<bool>& stop_flag() const { return stop_; }

 private:
  Limits limits_;
  std::atomic<Work> work_ = 0;
  std::atomic<bool> stop_ = false;
};

}  // namespace aula::search
