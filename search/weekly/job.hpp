#pragma once

#include <atomic>
#include <map>

#include "model/weekly/parts/parts.hpp"
#include "search/portfolio/job.hpp"
#include "search/weekly/config.hpp"
#include "search/weekly/lineage.hpp"

namespace aula::search::weekly {

/// One independent part of a weekly problem.
struct Job final : search::Job<model::Schedule, Config> {
  /// No timetable that has this meeting at its time, and keeps the orderings, costs less.
  struct Floor {
    model::Meeting meeting;
    Cost cost;
  };
  using Floors = std::shared_ptr<const std::vector<Floor>>;
  /// Meetings whose rooms are still to be improved, and what they cost with rooms only counted.
  struct Times {
    model::Schedule meetings;
    Cost cost;
  };

  Job(model::Part own, const Config& options, Budget& shared_budget);

  [[nodiscard]] const model::Instance& instance() const { return part.instance; }
  [[nodiscard]] Evaluation evaluate(const model::Schedule& schedule) const override;
  [[nodiscard]] std::optional<Cost> extra_cost(const model::Schedule& schedule,
                                               std::optional<Cost> modelled) const override;
  [[nodiscard]] Phase phase() const override;
  /// An extension may tell apart what the instance cannot, so no ordering is sound under one.
  [[nodiscard]] Symmetry symmetry() const {
    return config.extension ? Symmetry::None : config.symmetry;
  }

  /// Whether the evaluator sees all that a timetable costs.
  [[nodiscard]] bool has_plain_costs() const { return !config.extension && !config.price; }

  /// Null until the LP has given them.
  [[nodiscard]] Floors floors() const;
  void set_floors(std::vector<Floor> floors);

  /// The board's cost when this was first asked, so that two provers build the same model.
  Cost agreed_ceiling(bool with_room_variables);

  /// Leaves them for the seater, unless cheaper ones wait.
  void offer_times(Times times);
  std::optional<Times> take_times();
  [[nodiscard]] Cost offered_times_cost() const { return offered_times_cost_; }

  model::Part part;
  encoding::Blueprint blueprint;
  std::optional<model::Schedule> known;
  Lineage lineage{*this, board};
  std::atomic<bool> scheduling;  ///< Whether the schedule phase is still on.
  bool has_two_provers = false;

 private:
  mutable std::mutex mutex_;
  Floors floors_;
  std::map<bool, Cost> ceilings_;
  std::optional<Times> offered_times_;
  std::atomic<Cost> offered_times_cost_ = kInfinite;
};

}  // namespace aula::search::weekly
