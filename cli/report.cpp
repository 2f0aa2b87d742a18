#include "cli/report.hpp"

#include <fmt/core.h>

#include "io/text.hpp"

namespace aula::cli {
namespace {

/// Such as " 10:00-12:00", if the calendar tells the time.
std::string clock_times(const Calendar& calendar, const Placement& lecture) {
  const std::size_t colon = calendar.first_slot.find(':');
  if (colon == std::string::npos || !calendar.slot_minutes || lecture.start < 0) return "";
  const std::optional<Cost> hour = io::parse_integer(calendar.first_slot.substr(0, colon));
  const std::optional<Cost> minute = io::parse_integer(calendar.first_slot.substr(colon + 1));
  if (!hour || !minute || *hour < 0 || *hour > 23 || *minute < 0 || *minute > 59) return "";
  const auto time_of = [&](Cost slot) {
    const Cost minutes = *hour * 60 + *minute + slot * *calendar.slot_minutes;
    return fmt::format("{:02}:{:02}", minutes / 60 % 24, minutes % 60);
  };
  return " " + time_of(lecture.start) + "-" + time_of(Cost{lecture.start} + lecture.length);
}

}  // namespace

std::string describe(const Problem& problem, const Placement& lecture) {
  std::string when = lecture.length == 1
                         ? fmt::format("day {}, slot {}", lecture.day, lecture.start)
                         : fmt::format("day {}, slots {}-{}", lecture.day, lecture.start,
                                       Cost{lecture.start} + lecture.length - 1);
  const std::vector<std::string>& days = problem.calendar.day_names;
  if (lecture.day >= 0 && lecture.day < std::ssize(days)) {
    when =
        fmt::format("{}{} ({})", days[lecture.day], clock_times(problem.calendar, lecture), when);
  }
  return lecture.course + ", " + when + (lecture.room.empty() ? "" : ", room " + lecture.room);
}

std::string gap(std::optional<Cost> cost, std::optional<Cost> bound) {
  if (!cost || !bound) return "-";
  const double open =
      *cost == 0 ? 0 : static_cast<double>(*cost - *bound) / static_cast<double>(*cost);
  return fmt::format("{:.1f}%", 100 * open);
}

void print_cost(Cost cost, const std::map<std::string, Cost>& components) {
  fmt::print("cost    {}\n", cost);
  for (const auto& [name, part] : components) fmt::print("  {:<18} {}\n", name, part);
}

}  // namespace aula::cli
