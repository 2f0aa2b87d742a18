#pragma once

#include <atomic>

#include "model/weekly/parts.hpp"
#include "search/board.hpp"
#include "search/budget.hpp"
#include "search/weekly/config.hpp"

namespace aula::search::weekly {

/// One independent part of a problem, and all that the workers on it share.
struct Job {
  /// No timetable that has this meeting at its time, and keeps the orderings, costs less.
  struct Floor {
    model::Meeting meeting;
    Cost cost;
  };
  using Floors = std::shared_ptr<const std::vector<Floor>>;

  Job(model::Part own, const Config& options, Budget& shared_budget,
      std::function<void()> on_change);

  [[nodiscard]] const model::Instance& instance() const { return part.instance; }
  [[nodiscard]] bool open() const { return !board.closed() && !budget.stopped(); }
  /// An extension may tell apart what the instance cannot, so no ordering is sound under one.
  [[nodiscard]] Symmetry symmetry() const {
    return config.extension ? Symmetry::None : config.symmetry;
  }

  /// Offers a schedule that a worker believes to be valid and, if given, to cost `claimed`. The
  /// evaluator has the last word: a disagreement throws cp::Unsound.
  bool submit(model::Schedule schedule, std::optional<Cost> claimed, Cost extension_cost = 0);
  void raise_bound(Cost bound);
  /// From 1 down: how much the search for a cheaper timetable still deserves.
  [[nodiscard]] double hope_of_better() const;
  /// Null until the LP has given them.
  [[nodiscard]] Floors floors() const;
  void set_floors(std::vector<Floor> floors);

  model::Part part;
  encoding::Blueprint blueprint;
  const Config& config;
  Budget& budget;
  Board<model::Schedule> board;
  std::optional<model::Schedule> known;
  Cost known_cost = kInfinite;
  std::atomic<double> improved_at = 0;  ///< On the budget's clock.
  std::atomic<bool> scheduling;         ///< Whether the schedule phase is still on.

 private:
  mutable std::mutex mutex_;
  Floors floors_;
};

/// The share of the budget after which the schedule phase gives way.
constexpr double kScheduleShare = 0.1;

}  // namespace aula::search::weekly
