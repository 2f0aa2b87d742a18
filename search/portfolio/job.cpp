#include "search/portfolio/job.hpp"

#include <algorithm>

namespace aula::search {

std::string AnyJob::why_not_improvable() const {
  return scores().has_solution() ? "" : "there is no timetable to improve";
}

double AnyJob::improve_from() const {
  const bool waits = scores().has_solution() && !budget.models.has_timetable;
  return waits ? budget.total() * parameters.parts_wait_share : 0;
}

double AnyJob::nearness() const {
  return static_cast<double>(scores().bound()) /
         std::max(1.0, static_cast<double>(scores().cost()));
}

double AnyJob::hope_of_better() const {
  // A timetable that has stood for several times as long as it took to find is often optimal, and
  // the more so the nearer the bound has come.
  const double patience = parameters.hope_patience * (improved_at + 1);
  const double freshness = std::min(1.0, patience / (budget.spent() + 1));
  const auto cost = static_cast<double>(scores().cost());
  const double gap = (cost - static_cast<double>(scores().bound())) / std::max(cost, 1.0);
  return std::max({parameters.hope_floor, freshness * freshness,
                   std::min(parameters.hope_gap_cap, parameters.hope_per_gap * gap)});
}

double AnyJob::patience_after(Work idle) const {
  const double patience = parameters.patience_base + budget.spent() * parameters.patience_growth;
  return patience / (patience + static_cast<double>(idle) / kWorkPerUnit);
}

cp::Engine& AnyJob::prepare(cp::Engine& engine) const {
  engine.stop_when(budget.stop_flag());
  engine.audit().check_reasons(settings.check_reasons);
  engine.tune(parameters);
  return engine;
}

void AnyJob::raise_bound(Cost bound) {
  if (bound > known_cost) throw cp::Unsound("a bound excludes the known solution");
  if (!writable_scores().raise_bound(bound)) return;
  budget.credit({.bounds = 1});
  on_change_();
}

void AnyJob::announce_solution() {
  improved_at = budget.spent();
  budget.credit({.timetables = 1});
  on_change_();
}

void AnyJob::require_agreement(const Evaluation& verdict, std::optional<Cost> claimed) {
  if (!verdict.valid) {
    throw cp::Unsound("the search made an invalid timetable: " +
                      verdict.violations.front().message);
  }
  if (claimed && *claimed != verdict.cost) {
    throw cp::Unsound("the search priced a timetable at " + std::to_string(*claimed) +
                      " instead of " + std::to_string(verdict.cost));
  }
}

}  // namespace aula::search
