#pragma once

#include <atomic>

#include "model/parts.hpp"
#include "search/board.hpp"
#include "search/budget.hpp"
#include "search/weekly/config.hpp"

namespace aula::search::weekly {

/// One independent part of a problem, and all that the workers on it share.
struct Job {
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

  model::Part part;
  encoding::Blueprint blueprint;
  const Config& config;
  Budget& budget;
  Board<model::Schedule> board;
  std::optional<model::Schedule> known;
  Cost known_cost = kInfinite;
  std::atomic<bool> scheduling;  ///< Whether the schedule phase is still on.
};

/// The share of the budget after which the schedule phase gives way.
constexpr double kScheduleShare = 0.1;

}  // namespace aula::search::weekly
