#include "cli/report.hpp"

#include <fmt/core.h>

#include "model/clock.hpp"

namespace aula::cli {

std::string describe_place(const Problem& problem, const Placement& lecture) {
  std::string when = model::Clock(problem).when(lecture);
  const std::string numbers = model::Clock({}).when(lecture);
  if (when != numbers && !problem.term) when += " (" + numbers + ")";
  return when + (lecture.room.empty() ? "" : ", room " + lecture.room);
}

std::string describe(const Problem& problem, const Placement& lecture) {
  return (problem.term ? "class " : "") + lecture.course + ", " + describe_place(problem, lecture);
}

std::string gap(std::optional<Cost> cost, std::optional<Cost> bound) {
  if (!cost || !bound) return "-";
  const double open =
      *cost == 0 ? 0 : static_cast<double>(*cost - *bound) / static_cast<double>(*cost);
  return fmt::format("{:.1f}%", 100 * open);
}

void print_cost(Cost cost, const std::map<std::string, Cost>& components,
                const std::map<std::string, Cost>& unweighted) {
  fmt::print("cost    {}\n", cost);
  for (const auto& [name, part] : components) {
    fmt::print("  {:<18} {}{}\n", name, part,
               unweighted.contains(name)
                   ? fmt::format(" ({} before its weight)", unweighted.at(name))
                   : "");
  }
}

}  // namespace aula::cli
