#pragma once

// Branch and bound on the LP relaxation, with clause learning. It sees the counting arguments that
// cores stall on. It first bounds the root; then it refutes "cost < target" for targets that rise
// from the bound, because a target near the bound lets reduced costs fix most of the model.

#include "propagators/linear_program.hpp"
#include "search/portfolio.hpp"
#include "search/weekly/lcg_model.hpp"

namespace aula::search::weekly {

class LpProver final : public Worker {
 public:
  explicit LpProver(Job& job) : job_(job) {}

  [[nodiscard]] double share() const override;
  Work step(Work quota) override;

 private:
  void build();
  void bound_root();
  void branch(Work quota);
  void next_target();
  void raise_bound(Cost bound);
  cp::Lit choose_branch();
  [[nodiscard]] Work work() const { return past_work_ + (model_ ? model_->work() : 0); }

  Job& job_;
  Cost target_ = kInfinite;
  Cost stride_ = 1;
  Cost own_bound_ = 0;
  bool at_root_ = true;
  bool retired_ = false;
  std::unique_ptr<LcgModel> model_;
  std::shared_ptr<propagators::LinearProgram> program_;
  std::shared_ptr<propagators::WeightedSum> cost_;
  Cost offset_ = 0;
  Work past_work_ = 0;
  Work work_at_last_gain_ = 0;
};

}  // namespace aula::search::weekly
