#pragma once

#include <sys/types.h>

#include "tests/support/files.hpp"

namespace aula::test {

struct Finished {
  int exit_code = 0;  ///< Minus the signal's number if one ended it.
  std::string out;
  std::string err;
};

/// The built `aula` command, running.
class Process {
 public:
  explicit Process(std::vector<std::string> words);
  void send(int signal) const;
  Finished wait();

 private:
  Scratch streams_;
  pid_t pid_ = 0;
};

inline Finished run_aula(std::vector<std::string> words) {
  return Process(std::move(words)).wait();
}

}  // namespace aula::test
