#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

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

/// Improvements of a job's cost and of its bound.
struct Credit {
  std::int64_t timetables = 0;
  std::int64_t bounds = 0;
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

  void charge(Work work) {
    work_ += work;
    if (limits_.work_units && work_units() >= *limits_.work_units) stop();
  }

  void stop() { stop_ = true; }
  [[nodiscard]] bool stopped() const { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] const std::atomic<bool>& stop_flag() const { return stop_; }
  /// Throws cp::Interrupted out of the set-up of a search that has been stopped. A short set-up is
  /// let finish, so that even a limit of 0 gives the bounds that cost nothing.
  void check_set_up() const {
    if (stopped() && seconds() > kSetUpGrace) throw cp::Interrupted();
  }

  /// Books an improvement to the calling thread, whose worker the portfolio knows.
  void credit(Credit gained) {
    const std::lock_guard lock(mutex_);
    Credit& own = credits_[std::this_thread::get_id()];
    own.timetables += gained.timetables;
    own.bounds += gained.bounds;
  }
  Credit take_credit() {
    const std::lock_guard lock(mutex_);
    return std::exchange(credits_[std::this_thread::get_id()], {});
  }

  /// What the ModelMemory of all workers has in common.
  struct {
    std::atomic<std::int64_t> planned_bytes = 0;
    std::atomic<std::int64_t> held_bytes = 0;
    std::atomic<bool> has_timetable = false;  ///< For every part.
  } models;

 private:
  static constexpr double kSetUpGrace = 0.3;

  Limits limits_;
  std::atomic<Work> work_ = 0;
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::map<std::thread::id, Credit> credits_;
};

}  // namespace aula::search
