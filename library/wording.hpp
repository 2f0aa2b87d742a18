#pragma once

// The library's turns of phrase, for the command's own messages.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "aula/problem.hpp"

namespace aula::library {

/// Such as "A1  Main hall: 40 seats, lab, North".
std::string room_line(const Room& room);

/// "1 slot", "2 slots".
std::string counted(std::int64_t count, const std::string& noun);
std::string joined(const std::vector<std::string>& parts, const std::string& separator = ", ");
/// Such as "; did you mean 'lab'?", or empty if no candidate is close.
std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates);

/// What a week's grid calls its days, and the starts of its slots.
struct GridLabels {
  std::vector<std::string> days;
  std::vector<std::string> times;
};
GridLabels grid_labels(const Problem& problem);

}  // namespace aula::library
