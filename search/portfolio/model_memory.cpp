#include "search/portfolio/model_memory.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace aula::search {
namespace {

constexpr double kMegabyte = 1e6;

}  // namespace

ModelMemory::ModelMemory(AnyJob& job, double first_bytes)
    : job_(job), ready_at_(job.budget.spent()) {
  job.budget.models.planned_bytes += std::llround(first_bytes);
}

double ModelMemory::not_before() const {
  const Budget& budget = job_.budget;
  if (has_built_ || job_.scores().has_solution()) return job_.improve_from();
  const Parameters& parameters = job_.parameters;
  const double megabytes = static_cast<double>(budget.models.planned_bytes) / kMegabyte;
  return ready_at_ +
         std::min((megabytes - parameters.model_small_megabytes) * parameters.model_wait,
                  (budget.total() - ready_at_) * parameters.model_wait_share);
}

bool ModelMemory::is_too_large(double bytes) const {
  return job_.scores().has_solution() && bytes > job_.parameters.model_megabytes * kMegabyte;
}

bool ModelMemory::overdraws(std::int64_t held_by_all) const {
  const Parameters& parameters = job_.parameters;
  return job_.scores().has_solution() &&
         static_cast<double>(held_by_all) >
             parameters.model_megabytes * parameters.models_together * kMegabyte;
}

bool ModelMemory::admits(double bytes) const {
  if (is_too_large(bytes)) return false;
  return is_held() || !overdraws(job_.budget.models.held_bytes + std::llround(bytes));
}

std::string ModelMemory::why_idle(double bytes) const {
  const std::string size = std::to_string(std::llround(bytes / kMegabyte)) + " MB";
  if (is_too_large(bytes))
    return "its model would take about " + size + ", more than model_megabytes allows";
  if (job_.scores().closed()) return "";
  if (!admits(bytes)) return "other models leave no room for its " + size + " (models_together)";
  return job_.budget.spent() < not_before() ? "it lets the constructor go first" : "";
}

bool ModelMemory::take(double bytes) {
  release();
  held_ = std::max<std::int64_t>(1, std::llround(bytes));
  if (overdraws(job_.budget.models.held_bytes += held_)) {
    release();
    return false;
  }
  has_built_ = true;
  return true;
}

void ModelMemory::release() {
  job_.budget.models.held_bytes -= std::exchange(held_, 0);
}

}  // namespace aula::search
