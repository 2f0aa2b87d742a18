#include "library/stages.hpp"

#include <algorithm>

namespace aula::library {

double Stages::now() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

std::function<bool()> Stages::deadline(double share) const {
  return [this, end = now() + share * (limit_ - now())] {
    return (should_stop_ && should_stop_()) || now() >= end;
  };
}

Options Stages::remaining(Options options) const {
  // A search paces itself by its limit. One that begins at once keeps the limit as it was given.
  constexpr double kAtOnce = 0.02;
  if (now() > kAtOnce * limit_) options.time_limit = std::max(0.0, limit_ - now());
  options.should_stop = [own = std::move(options.should_stop), this] {
    return (own && own()) || now() >= limit_;
  };
  return options;
}

Result Stages::run(const Options& options,
                   const std::function<Result(const Options&)>& search) const {
  const double began = now();
  Options own = remaining(options);
  if (options.on_improvement) {
    own.on_improvement = [&](Result so_far) {
      delay(so_far, began);
      options.on_improvement(so_far);
    };
  }
  Result result = search(own);
  delay(result, began);
  return result;
}

void adopt(Result& result, Timetable start, Evaluation verdict) {
  result.status = Status::Feasible;
  result.timetable = std::move(start);
  result.cost = verdict.cost;
  result.components = std::move(verdict.components);
}

void delay(Result& result, double seconds) {
  result.seconds += seconds;
  if (result.first_solution_seconds) *result.first_solution_seconds += seconds;
  for (Improvement& step : result.trace) step.seconds += seconds;
}

}  // namespace aula::library
