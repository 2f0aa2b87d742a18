#include "model/weekly/rules/patterns.hpp"

#include <algorithm>

namespace aula::model {

int parts_off_pattern(const Course& course, std::span<const Meeting> meetings) {
  const auto is_held_so = [&](const std::vector<int>& lengths) {
    return lengths.size() == meetings.size() && std::ranges::all_of(lengths, [&](int length) {
             return std::ranges::count(lengths, length) ==
                    std::ranges::count(meetings, length, &Meeting::length);
           });
  };
  if (course.patterns.empty() || std::ranges::any_of(course.free_splits, is_held_so)) return 0;
  auto fewest = std::numeric_limits<std::ptrdiff_t>::max();
  for (const MeetingPattern& pattern : course.patterns) {
    const auto found = std::ranges::count_if(pattern.parts, [&](std::pair<int, int> part) {
      return std::ranges::any_of(meetings, [&](const Meeting& meeting) {
        return meeting.start == pattern.start && std::pair(meeting.day, meeting.length) == part;
      });
    });
    fewest = std::min(fewest, std::max(std::ssize(meetings), std::ssize(pattern.parts)) - found);
  }
  return static_cast<int>(fewest);
}

}  // namespace aula::model
