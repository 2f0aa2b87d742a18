#include "platform/signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>

namespace aula::platform {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<int> last_signal = 0;  // NOLINT(*-avoid-non-const-global-variables)

}  // namespace

HeldSignals::HeldSignals() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before_);
}

HeldSignals::~HeldSignals() {
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

void survive_size_limit() {
  std::signal(SIGXFSZ, SIG_IGN);
}

void note_signals() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { last_signal = signal; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  for (const int signal : {SIGHUP, SIGQUIT, SIGXCPU}) {
    // Under nohup, the search is meant to go on.
    if (std::signal(signal, SIG_IGN) != SIG_IGN) sigaction(signal, &action, nullptr);
  }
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

}  // namespace aula::platform
