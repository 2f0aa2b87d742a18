#include "cli/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aula/io.hpp"

namespace aula::cli {

void print_changes(const Problem& problem, const Changes& changes) {
  for (const auto& [from, to] : changes.moved) {
    fmt::print("moved   {}\n     to {}\n", describe(problem, from), describe_place(problem, to));
  }
  for (const Placement& lecture : changes.added)
    fmt::print("added   {}\n", describe(problem, lecture));
  for (const Placement& lecture : changes.removed)
    fmt::print("removed {}\n", describe(problem, lecture));
  if (!changes.moved.empty() || !changes.added.empty() || !changes.removed.empty())
    fmt::print("\n");
}

void print_violations(const Problem& problem, const std::vector<Violation>& violations) {
  constexpr std::size_t kMostViolationsShown = 200;
  for (std::size_t at = 0; at < std::min(violations.size(), kMostViolationsShown); ++at) {
    fmt::print("{}: {}\n", violations[at].rule, violations[at].message);
    for (const Placement& lecture : violations[at].lectures)
      fmt::print("  {}\n", describe(problem, lecture));
  }
  if (violations.size() > kMostViolationsShown)
    fmt::print("and {} more, which --json lists\n", violations.size() - kMostViolationsShown);
}

std::string gap(std::optional<Cost> cost, std::optional<Cost> bound) {
  if (!cost || !bound) return "-";
  const double open =
      *cost == 0 ? 0 : static_cast<double>(*cost - *bound) / static_cast<double>(*cost);
  return fmt::format("{:.1f}%", 100 * open);
}

std::string describe_cost(const Problem& problem, Cost cost) {
  const std::optional<double> total = fet_total(problem, cost);
  return total ? fmt::format("{} (FET's total: {})", cost, *total) : std::to_string(cost);
}

void print_cost(const Problem& problem, Cost cost, const std::map<std::string, Cost>& components,
                const std::map<std::string, Cost>& unweighted) {
  fmt::print("cost    {}\n", describe_cost(problem, cost));
  for (const auto& [name, part] : components) {
    fmt::print("  {:<18} {}{}\n", name, part,
               unweighted.contains(name)
                   ? fmt::format(" ({} before its weight)", unweighted.at(name))
                   : "");
  }
}

}  // namespace aula::cli
