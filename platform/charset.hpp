#pragma once

#include <optional>
#include <string>

namespace aula::platform {

struct Converted {
  std::string text{};
  bool is_whole = true;  ///< Or else the text ends where the bytes stop making sense.
};

/// Nothing if the system knows no such encoding.
std::optional<Converted> convert_to_utf8(std::string bytes, const std::string& encoding);

}  // namespace aula::platform
