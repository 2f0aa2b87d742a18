#include "library/wording.hpp"

#include "model/clock.hpp"
#include "model/faults.hpp"
#include "publish/usage.hpp"

namespace aula::library {

std::string room_line(const Room& room) {
  const std::string name = io::shown_name(room.name, room.id);
  const std::string details = publish::room_in_words(room);
  return room.id + (name == room.id ? "" : "  " + name) + (details.empty() ? "" : ": " + details);
}

std::string counted(std::int64_t count, const std::string& noun) {
  return model::counted(count, noun);
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  return model::joined(parts, separator);
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates) {
  return model::suggestion(typed, candidates);
}

GridLabels grid_labels(const Problem& problem) {
  const model::Clock clock(problem);
  GridLabels labels;
  for (int day = 0; day < problem.days; ++day) labels.days.push_back(clock.day(day));
  for (int slot = 0; slot < problem.slots_per_day; ++slot) labels.times.push_back(clock.time(slot));
  return labels;
}

}  // namespace aula::library
