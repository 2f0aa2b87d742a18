#pragma once

// The portfolio runs workers in short slices. Each states its share, and a free thread takes the
// one that is furthest behind it, so one thread runs the same mix of methods as sixteen. Shares
// follow what is still to be gained: a prover's grows as its bound nears the cost and shrinks while
// the bound stands still, and the LP gets more while the best bound is its own.

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "aula/statistics.hpp"
#include "search/config.hpp"
#include "search/portfolio/budget.hpp"

namespace aula::search {

/// A search that can be run in slices. One thread at a time calls it.
class Worker {
 public:
  virtual ~Worker() = default;
  /// Its row in the statistics, which workers of one name share.
  [[nodiscard]] virtual std::string name() const = 0;
  /// Its claim on the threads, relative to the other workers'; 0 while it has nothing to do.
  [[nodiscard]] virtual double share() const = 0;
  /// Until the budget has spent this much, it runs only if no other worker can.
  [[nodiscard]] virtual double not_before() const { return 0; }
  /// Works for about `quota` and returns what that took.
  virtual Work step(Work quota) = 0;

  /// What keeps its share at 0, other than the end of the job; empty if nothing does.
  [[nodiscard]] virtual std::string why_idle() const { return {}; }
  /// The moves that it has tried and the conflicts that its engines have met, so far.
  [[nodiscard]] virtual std::int64_t moves() const { return 0; }
  [[nodiscard]] virtual std::int64_t conflicts() const { return 0; }
};

using Workers = std::vector<std::unique_ptr<Worker>>;

/// The factor by which one of many like workers departs from a tuned number, so that more threads
/// try more than other seeds. The first two keep to it, and the rest spread evenly, on a geometric
/// scale, from 1 / `spread` to `spread`.
double departure(int copy, double spread);

/// Runs `set_up`, and then its workers on the settings' threads, each slice going to the one
/// furthest behind its share, until the budget stops or none has anything to do. All the while the
/// calling thread keeps the time limit and calls `poll` every few milliseconds. An exception from
/// any of them ends the run. Returns a row for the set-up and for each name of a worker.
std::vector<WorkerStatistics> run_portfolio(const std::function<Workers()>& set_up,
                                            const Settings& settings, Budget& budget,
                                            const std::function<void()>& poll);

/// Adds `row` to the one of its name, or appends it.
void merge_row(std::vector<WorkerStatistics>& rows, const WorkerStatistics& row);

}  // namespace aula::search
