#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace aula::cli {

/// Ends a wait that the main thread cannot end itself, such as one for a FIFO. If `is_due` has held
/// for a moment and the watchdog still exists, its own thread runs `last_words` and ends the
/// process with the code that they return.
class Watchdog {
 public:
  Watchdog(std::function<bool()> is_due, std::function<int()> last_words);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  /// Keeps the watchdog still, while what its last words read is changed.
  [[nodiscard]] std::unique_lock<std::mutex> hold() { return std::unique_lock(mutex_); }

 private:
  void watch();

  std::function<bool()> is_due_;
  std::function<int()> last_words_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_dismissed_ = false;
  std::thread thread_;
};

}  // namespace aula::cli
