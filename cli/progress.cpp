#include "cli/progress.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <utility>

#include "cli/report.hpp"
#include "platform/terminal.hpp"

namespace aula::cli {
namespace {

constexpr double kLiveInterval = 0.1;
constexpr double kPlainInterval = 0.5;

std::string or_dash(std::optional<Cost> value) {
  return value ? std::to_string(*value) : "-";
}

}  // namespace

Progress::Progress(bool quiet) : quiet_(quiet), live_(platform::errors_go_to_terminal()) {}

void Progress::improved(const Outcome& outcome, double seconds) {
  const Result& result = outcome.result;
  const std::string phase = outcome.partial ? "partial" : result.phase;
  const std::optional<Cost> cost = outcome.partial ? outcome.partial->cost : result.cost;
  const std::optional<Cost> bound = outcome.partial            ? std::nullopt
                                    : outcome.restricted_bound ? outcome.restricted_bound
                                                               : result.bound;
  const bool milestone = phase != phase_ || cost.has_value() != cost_.has_value();
  phase_ = phase;
  cost_ = cost;
  bound_ = bound;
  improved_at_ = seconds;
  has_news_ = true;
  if (milestone) show(seconds);
}

void Progress::tick(double seconds) {
  if (seconds - shown_at_ >= (live_ ? kLiveInterval : kPlainInterval) && (live_ || has_news_))
    show(seconds);
}

void Progress::finish() {
  if (has_news_) show(improved_at_);
  if (std::exchange(line_open_, false)) std::fputc('\n', stderr);
}

void Progress::show(double seconds) {
  shown_at_ = seconds;
  has_news_ = false;
  if (quiet_) return;
  const std::string line = fmt::format("{:<10} {:7.2f} s  cost {:<8} bound {:<8} gap {}", phase_,
                                       live_ ? seconds : improved_at_, or_dash(cost_),
                                       or_dash(bound_), gap(cost_, bound_));
  // Unchecked: a closed stderr must not end the search.
  std::fprintf(stderr, live_ ? "\r%s\x1B[K" : "%s\n", line.c_str());
  line_open_ = live_;
}

}  // namespace aula::cli
