#pragma once

#include "search/weekly/local/stage.hpp"
#include "search/weekly/local/walk.hpp"

namespace aula::search::weekly::local {

/// What the weekly walks have in common: a stage, and the lineage's head to start from.
class StageWalk : public Walk {
 public:
  StageWalk(Job& job, const AnnealingPlan& plan, std::uint64_t seed)
      : job_(job), parameters_(job.parameters), plan_(plan), random_(seed) {}

  [[nodiscard]] std::int64_t moves() const final { return moves_made_; }
  [[nodiscard]] bool may_end() const final { return stage_->saw_valid(); }

 protected:
  /// Until this far into a run, its best is little more than where it began.
  static constexpr double kUnsettled = 0.3;

  /// Returns whether the lineage has a head that `followed_` was not.
  bool read_head();
  /// Makes `stage` the present one, and builds it if need be.
  void take_up(std::unique_ptr<Stage>& stage, Scope scope, double least_steps);
  Work anneal(double temperature, double progress);
  /// About what so many moves for each lecture of the stage's region take.
  [[nodiscard]] Work work_for(double sweeps) const;
  [[nodiscard]] bool beats_head() const {
    const Lineage::Head head = job_.lineage.head();
    return stage_->has_best() &&
           stage_->best_cost() < (head.line == line_ ? head.entry->cost : job_.board.cost());
  }
  struct Handover {
    bool is_turned_down;  ///< By rooms or an extension; a dearer one is then worth as much.
    Work work;
  };
  /// Submits the stage's best, with these meetings outside its region. If it `begins_line`, it
  /// becomes the head at any cost.
  Handover submit(const model::Schedule& meetings, bool begins_line = false);

  Job& job_;
  const Parameters& parameters_;
  AnnealingPlan plan_;
  cp::Random random_;
  Stage* stage_ = nullptr;
  model::Schedule followed_;
  Cost followed_cost_ = kInfinite;
  int line_ = 0;

 private:
  Work work_ = 0;
  std::int64_t moves_made_ = 0;
};

}  // namespace aula::search::weekly::local
