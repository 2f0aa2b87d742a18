#pragma once

#include <chrono>
#include <functional>

#include "aula/solve.hpp"

namespace aula::library {

/// The clock of a job whose stages share one time limit.
class Stages {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Stages(const Options& options, Clock::time_point start = Clock::now())
      : limit_(options.time_limit), should_stop_(options.should_stop), start_(start) {}

  [[nodiscard]] double now() const;
  /// True once this share of the time that is left now has passed, or the caller says so.
  [[nodiscard]] std::function<bool()> deadline(double share = 1) const;
  /// The options for a stage that begins now.
  [[nodiscard]] Options remaining(Options options) const;
  /// Runs a search in the time that is left. Its results count seconds from the job's start.
  Result run(const Options& options, const std::function<Result(const Options&)>& search) const;

 private:
  double limit_;
  std::function<bool()> should_stop_;
  Clock::time_point start_;
};

/// For a search whose time ran out before it had taken its start in.
void adopt(Result& result, Timetable start, Evaluation verdict);
/// Makes the result's times later.
void delay(Result& result, double seconds);

}  // namespace aula::library
