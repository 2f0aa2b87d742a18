#pragma once

#include <stdexcept>
#include <string>

namespace aula {

/// Bad input, a bad option, or a file that cannot be read or written. The message is the one the
/// command line prints: "FILE:LINE: cause", less the parts that are not known.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& cause) : std::runtime_error(cause) {}
  Error(const std::string& file, int line, const std::string& cause)
      : std::runtime_error(location(file, line) + cause) {}

 private:
  static std::string location(const std::string& file, int line) {
    if (file.empty()) return "";
    return file + (line > 0 ? ":" + std::to_string(line) : "") + ": ";
  }
};

/// A self-check failed: there is a fault in Aula, or in a propagator that was added to it.
class CheckFailure : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace aula
