#pragma once

// Branch and bound on the LP relaxation, with clause learning. It sees the counting arguments that
// cores stall on. It first bounds the root; then it refutes "cost < target" for targets that rise
// from the bound, because a target near the bound lets reduced costs fix most of the model.
//
// The LP is blind to a heavy penalty that only whole lectures cannot avoid, so it is first given
// the cores among the heavy terms as rows.
//
// The stride from one target to the next grows after a quick refutation and shrinks after a slow
// one. A node takes tens of milliseconds, so branching gains only a few units of cost, which
// matters where costs are small.

#include "propagators/linear_program.hpp"
#include "search/cores/core_search.hpp"
#include "search/lp/lp_branching.hpp"
#include "search/portfolio/model_memory.hpp"
#include "search/portfolio/portfolio.hpp"
#include "search/weekly/lcg_model.hpp"

namespace aula::search::weekly {

class LpProver final : public Worker {
 public:
  explicit LpProver(Job& job);

  [[nodiscard]] std::string name() const override { return "lp"; }
  [[nodiscard]] double share() const override;
  [[nodiscard]] double not_before() const override { return memory_.not_before(); }
  [[nodiscard]] std::string why_idle() const override;
  [[nodiscard]] std::int64_t conflicts() const override;
  Work step(Work quota) override;

 private:
  /// At least `count` of the literals are true in every timetable that is cheaper than `ceiling_`.
  struct Fact {
    cp::Lits lits;
    int count;
  };

  [[nodiscard]] bool is_wanted() const;
  void build();
  void check_numbering();
  void drop_model();
  void find_heavy_cores(Work quota);
  void post_program();
  void bound_root();
  void branch(Work quota);
  void publish_floors();
  void next_target();
  void raise_bound(Cost bound);
  [[nodiscard]] Work work() const { return past_work_ + (model_ ? model_->work() : 0); }

  Job& job_;
  double bytes_;
  ModelMemory memory_;
  LpBranching branching_;
  cp::Random random_{1};
  Cost ceiling_ = kInfinite;  // Fixed, so that every rebuilt model numbers its literals alike.
  Cost target_ = kInfinite;
  Cost stride_ = 1;
  Cost heavy_ = 0;
  Cost own_bound_ = 0;
  bool leads_ = false;  // Whether the LP was the first to reach its bound.
  bool at_root_ = true;
  std::string why_retired_;
  std::uint64_t fingerprint_ = 0;  // Of the first model, whose literals the facts use.
  std::vector<Fact> facts_;
  std::unique_ptr<LcgModel> model_;
  cp::Objective objective_;
  std::unique_ptr<CoreSearch> heavy_cores_;
  cp::LinearModel rows_;
  std::shared_ptr<propagators::LinearProgram> program_;
  std::optional<propagators::FirstOrder::Point> root_point_;  // From the last target.
  std::shared_ptr<propagators::WeightedSum> cost_;
  std::int64_t past_conflicts_ = 0;
  Work past_work_ = 0;
  Work branching_began_at_ = 0;
  Work work_at_last_gain_ = 0;
};

}  // namespace aula::search::weekly
