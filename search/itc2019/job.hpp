#pragma once

#include <optional>

#include "encoding/itc2019/students.hpp"
#include "search/board.hpp"
#include "search/budget.hpp"

namespace aula::search::itc2019 {

using encoding::itc2019::Attendance;
using encoding::itc2019::Blueprint;
using encoding::itc2019::Domain;
using encoding::itc2019::Link;
using encoding::itc2019::Spot;
using model::kNone;
using model::itc2019::Instance;
using model::itc2019::Place;
using model::itc2019::Solution;

struct Config {
  int threads = 1;
  std::uint64_t seed = 0;
  std::optional<Solution> start;
  bool check_reasons = false;
  /// A valid solution. The search throws cp::Unsound at the first clause, core or bound that
  /// excludes it while nothing as cheap has been found.
  std::optional<Solution> known;
};

/// An ITC 2019 problem, and all that the workers on it share.
struct Job {
  Job(const Instance& problem, const Config& options, Budget& shared_budget,
      std::function<void()> on_change);

  [[nodiscard]] bool open() const { return !board.closed() && !budget.stopped(); }
  [[nodiscard]] std::vector<Spot> spots_of(const Solution& solution) const;
  [[nodiscard]] Solution solution_of(const std::vector<Spot>& spots, Attendance attended) const;

  /// Offers a solution that a worker believes to be valid and, if given, to cost `claimed`. The
  /// evaluator has the last word: a disagreement throws cp::Unsound. Returns the work it took.
  Work submit(Solution solution, std::optional<Cost> claimed);
  void raise_bound(Cost bound);
  /// About what submit() takes; workers do several times as much between two calls.
  [[nodiscard]] Work work_to_submit() const { return work_to_submit_; }

  const Instance& instance;
  Blueprint blueprint;
  const Config& config;
  Budget& budget;
  Board<Solution> board;
  Cost known_cost = kInfinite;

 private:
  Work work_to_submit_ = 0;
};

}  // namespace aula::search::itc2019
