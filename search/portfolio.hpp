#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "search/budget.hpp"

namespace aula::search {

/// A search that can be run in slices. One thread at a time calls it.
class Worker {
 public:
  virtual ~Worker() = default;
  /// Its claim on the threads, relative to the other workers'; 0 while it has nothing to do.
  [[nodiscard]] virtual double share() const = 0;
  /// Works for about `quota` and returns what that took.
  virtual Work step(Work quota) = 0;
};

using Workers = std::vector<std::unique_ptr<Worker>>;

/// Runs the workers on `threads` threads, each slice going to the one furthest behind its share,
/// until the budget stops or none has anything to do. Meanwhile the calling thread keeps the time
/// limit and calls `poll` every few milliseconds. An exception from either ends the run.
void run_portfolio(const Workers& workers, int threads, Budget& budget,
                   const std::function<void()>& poll);

}  // namespace aula::search
