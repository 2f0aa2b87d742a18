#include "cli/watchdog.hpp"

#include <cstdio>
#include <cstdlib>

namespace aula::cli {
namespace {

constexpr std::chrono::milliseconds kPatrol(50);
constexpr std::chrono::milliseconds kGrace(1500);

}  // namespace

Watchdog::Watchdog(std::function<bool()> is_due, std::function<int()> last_words)
    : is_due_(std::move(is_due)),
      last_words_(std::move(last_words)),
      thread_([this] { watch(); }) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    is_dismissed_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  const auto is_dismissed = [&] { return is_dismissed_; };
  while (!is_due_()) {
    if (wake_.wait_for(lock, kPatrol, is_dismissed)) return;
  }
  if (wake_.wait_for(lock, kGrace, is_dismissed)) return;
  const int exit_code = last_words_();
  std::fflush(stdout);
  std::_Exit(exit_code);
}

}  // namespace aula::cli
