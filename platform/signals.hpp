#pragma once

namespace aula::platform {

/// From now on SIGINT and SIGTERM are only noted.
void note_signals();
/// The last of them, or 0.
int noted_signal();
/// Ends the process as that signal would have.
int die_of_noted_signal();

}  // namespace aula::platform
