#pragma once

#include <csignal>

namespace aula::platform {

/// While it exists, signals to this thread wait, so that none leaves a temporary file behind.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

 private:
  sigset_t before_{};
};

/// From now on a write past the limit on a file's size fails, and does not end the process.
void survive_size_limit();

/// From now on the signals that ask a program to end are only noted.
void note_signals();
/// The last of them, or 0.
int noted_signal();
/// Ends the process as that signal would have.
int die_of_noted_signal();

}  // namespace aula::platform
