#include "search/weekly/lp_prover.hpp"

#include <cmath>

#include "model/evaluate.hpp"

namespace aula::search::weekly {

double LpProver::share() const {
  if (retired_ || !job_.open() || !job_.board.has_solution()) return 0;
  // A good timetable makes the LP much smaller, and easy instances need none.
  if (job_.budget.spent() < std::min(0.3, job_.budget.total() / 10)) return 0;
  const double idle = static_cast<double>(work() - work_at_last_gain_) / kWorkPerUnit;
  const double patience = 2 + job_.budget.spent() / 20;
  return std::pow(patience / (patience + idle), 2);
}

Work LpProver::step(Work quota) {
  const Work before = work();
  if (!model_) build();
  target_ = std::min(target_, job_.board.cost());
  if (target_ <= job_.known_cost) model_->engine().audit().drop_witness();
  program_->require_below(target_);
  cost_->tighten(target_ - 1 - offset_);
  if (target_ <= job_.board.bound()) {
    next_target();
  } else if (at_root_) {
    bound_root();
  } else {
    branch(quota);
  }
  return work() - before;
}

void LpProver::build() {
  target_ = std::min(target_, job_.board.cost());
  encoding::Focus focus(job_.blueprint);
  focus.ceiling = target_ - 1;
  model_ =
      std::make_unique<LcgModel>(job_, std::move(focus), encoding::Settings{.linear_rows = true});
  model_->add_compactness();
  const cp::Objective objective = model_->take_objective();
  if (job_.known && job_.known_cost < target_) model_->watch_over(*job_.known, job_.known_cost);
  offset_ = objective.offset;
  cost_ = std::make_shared<propagators::WeightedSum>(objective.terms, target_ - 1 - offset_);
  model_->engine().add_propagator(cost_);
  program_ = std::make_shared<propagators::LinearProgram>(
      model_->encoding().linear_model(), objective, target_, job_.budget.stop_flag());
  at_root_ = true;
}

void LpProver::raise_bound(Cost bound) {
  if (bound > own_bound_ && bound >= job_.board.bound()) work_at_last_gain_ = work();
  own_bound_ = std::max(own_bound_, bound);
  job_.raise_bound(bound);
}

void LpProver::bound_root() {
  cp::Engine& engine = model_->engine();
  engine.wake_deferred();
  if (!engine.simplify()) return raise_bound(target_);
  const bool goes_on = program_->tighten(engine.root());
  past_work_ += program_->simplex().take_work();
  raise_bound(program_->bound());
  if (goes_on || program_->bound() >= target_) return;
  // Where cores have long passed the LP, branching on it will not catch up.
  retired_ = static_cast<double>(own_bound_) < 0.7 * static_cast<double>(job_.board.bound());
  if (target_ > job_.board.bound() + 2 + stride_) return next_target();
  at_root_ = false;
  engine.add_propagator(program_);
  engine.branch_with([this] { return choose_branch(); });
}

void LpProver::next_target() {
  // Quick refutations earn longer strides.
  if (!at_root_ && static_cast<double>(work() - work_at_last_gain_) < kWorkPerUnit)
    stride_ += (stride_ + 1) / 2;
  target_ = job_.board.bound() + stride_;
  past_work_ = work();
  program_.reset();
  model_.reset();
}

void LpProver::branch(Work quota) {
  model_->engine().wake_deferred();
  const cp::Outcome outcome = model_->engine().solve({}, {.work = quota});
  if (outcome == cp::Outcome::Unsatisfiable) raise_bound(target_);
  if (outcome != cp::Outcome::Satisfiable) return;
  const Cost extension_cost = model_->extension_cost();
  std::optional<model::Schedule> schedule = model_->complete(model_->placed());
  if (schedule && model::evaluate(job_.instance(), *schedule).valid) {
    job_.submit(std::move(*schedule), std::nullopt, extension_cost);
  }
  // Without room variables the model may underprice its solutions, and then it has said all it can.
  retired_ = model_->seating_is_hard() || (schedule && job_.board.cost() >= target_);
}

/// The fractional column that has been in most conflicts, towards its value in the LP. Once there
/// is none, the columns that the LP sets, so that its solution is completed if it can be.
cp::Lit LpProver::choose_branch() {
  constexpr double kIntegral = 1e-4;
  const cp::Engine& engine = model_->engine();
  const propagators::Simplex& simplex = program_->simplex();
  cp::Lit best = cp::kFalse;
  std::pair<double, double> best_score(-1, 0);
  for (std::size_t at = 0; at < simplex.columns().size(); ++at) {
    const cp::Lit column = simplex.columns()[at];
    const double value = simplex.value(at);
    if (value < kIntegral || !engine.root().is_open(column)) continue;
    const double doubt = std::min(value, 1 - value);
    const std::pair score(doubt > kIntegral ? engine.activity(column) * doubt : -0.5, doubt);
    if (score <= best_score) continue;
    best_score = score;
    best = value >= 0.3 ? column : ~column;
  }
  return best;
}

}  // namespace aula::search::weekly
