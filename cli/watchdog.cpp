#include "cli/watchdog.hpp"

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace aula::cli {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<int> last_signal = 0;  // NOLINT(*-avoid-non-const-global-variables)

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

void note_signals() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { last_signal = signal; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  // Whoever reads the progress may go away; the timetable must still be saved.
  std::signal(SIGPIPE, SIG_IGN);
}

int noted_signal() {
  return last_signal;
}

int die_of_noted_signal() {
  constexpr int kShellsOffset = 128;
  const int signal = last_signal;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
  std::_Exit(kShellsOffset + signal);
}

}  // namespace aula::cli
