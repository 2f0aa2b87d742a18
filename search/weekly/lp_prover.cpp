#include "search/weekly/lp_prover.hpp"

#include <cmath>

#include "model/weekly/evaluate.hpp"
#include "search/weekly/cost_scale.hpp"

namespace aula::search::weekly {

namespace {

constexpr int kHeavyPolishConflicts = 100;

}  // namespace

double LpProver::share() const {
  if (retired_ || !job_.open() || !job_.board.has_solution()) return 0;
  // A good timetable makes the LP much smaller, and easy instances need none.
  if (job_.budget.spent() < std::min(0.3, job_.budget.total() / 10)) return 0;
  return std::pow(job_.patience_after(work() - work_at_last_gain_), 2);
}

Work LpProver::step(Work quota) {
  const Work before = work();
  target_ = std::min(target_, job_.board.cost());
  if (!model_) build();
  if (target_ <= job_.known_cost) model_->engine().audit().drop_witness();
  if (heavy_cores_) {
    find_heavy_cores(quota);
    return work() - before;
  }
  if (!program_) post_program();
  program_->require_below(target_);
  cost_->tighten(target_ - 1 - objective_.offset);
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
  const bool is_first = ceiling_ == kInfinite;
  if (is_first) ceiling_ = target_;
  encoding::Focus focus(job_.blueprint);
  focus.ceiling = ceiling_ - 1;
  model_ =
      std::make_unique<LcgModel>(job_, std::move(focus), encoding::Settings{.linear_rows = true});
  model_->add_compactness();
  objective_ = model_->take_objective();
  if (job_.known && job_.known_cost < target_) model_->watch_over(*job_.known, job_.known_cost);
  at_root_ = true;
  if (!is_first) return;

  // Terms are differences of prices, and so may fall a little short of the step.
  heavy_ = static_cast<Cost>(CostScale(job_.instance()).heavy / 2);
  cp::Objective part = objective_;
  std::erase_if(part.terms, [&](cp::Term term) { return term.weight < heavy_; });
  if (heavy_ == 0 || part.terms.empty()) return;
  model_->prefer_cheap_times(random_);
  heavy_cores_ = std::make_unique<CoreSearch>(model_->engine(), kHeavyPolishConflicts);
  heavy_cores_->add(part);
  heavy_cores_->on_core(
      [this, known = model_->engine().variable_count()](const cp::Lits& lits, int count) {
        const auto is_original = [&](cp::Lit lit) { return lit.var() < known; };
        if (std::ranges::all_of(lits, is_original)) facts_.push_back({lits, count});
      });
}

void LpProver::find_heavy_cores(Work quota) {
  heavy_cores_->require_below(target_);
  const Cost before = heavy_cores_->bound();
  const CoreSearch::Finding finding = heavy_cores_->run({.work = quota});
  raise_bound(heavy_cores_->bound());

  if (heavy_cores_->bound() > before) work_at_last_gain_ = work();
  const bool stalls = static_cast<double>(work() - work_at_last_gain_) > 0.7 * kWorkPerUnit;
  const bool has_room = heavy_cores_->bound() + heavy_ < target_;
  if (finding != CoreSearch::Finding::Optimum && finding != CoreSearch::Finding::Exhausted &&
      !stalls && has_room)
    return;
  heavy_cores_.reset();
  model_->engine().simplify();
  for (const cp::Term& term : objective_.terms) {
    if (model_->engine().root().is_false(term.lit)) facts_.push_back({{~term.lit}, 1});
  }
  // The totalizers would only be in the way from here on.
  past_work_ = work();
  model_.reset();
}

void LpProver::post_program() {
  rows_ = model_->encoding().linear_model();
  for (const auto& [lits, count] : facts_) {
    model_->engine().add_clause(lits);
    rows_.add_at_most(cp::weighted(lits, -1), -count);
  }
  cost_ =
      std::make_shared<propagators::WeightedSum>(objective_.terms, target_ - 1 - objective_.offset);
  model_->engine().add_propagator(cost_);
  program_ = std::make_shared<propagators::LinearProgram>(rows_, objective_, target_,
                                                          job_.budget.stop_flag());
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
  past_work_ += program_->solver().take_work();
  raise_bound(program_->bound());
  if (goes_on || program_->bound() >= target_) return;
  if (!job_.floors()) publish_floors();
  // Where cores have long passed the LP, branching on it will not catch up.
  retired_ = static_cast<double>(own_bound_) < 0.7 * static_cast<double>(job_.board.bound());
  if (target_ > job_.board.bound() + 2 + stride_) return next_target();
  at_root_ = false;
  engine.add_propagator(program_);
  engine.branch_with([this] { return choose_branch(); });
}

void LpProver::publish_floors() {
  std::vector<Job::Floor> floors;
  const encoding::Encoding& encoding = model_->encoding();
  const std::vector<Cost> bounds = program_->bounds_if_true(model_->engine().root());
  for (const int course : model_->focus().courses) {
    for (const encoding::LectureVars& lecture : encoding.lectures_in_focus(course)) {
      for (const cp::Interval option : lecture.time.options()) {
        const cp::Lit lit = lecture.time.takes(option);
        if (lit.code() >= bounds.size() || bounds[lit.code()] <= job_.board.bound()) continue;
        floors.push_back({encoding.meeting_at(lecture, option), bounds[lit.code()]});
      }
    }
  }
  job_.set_floors(std::move(floors));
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

/// A column that is near one half and has much at stake, towards its value in the LP. Once there
/// is none, the columns that the LP sets, so that its solution is completed if it can be.
cp::Lit LpProver::choose_branch() {
  constexpr double kIntegral = 0.02;
  const cp::Engine& engine = model_->engine();
  const propagators::FirstOrder& solver = program_->solver();
  cp::Lit best = cp::kFalse;
  std::pair<double, double> best_score(-1, 0);
  for (std::size_t at = 0; at < solver.columns().size(); ++at) {
    const cp::Lit column = solver.columns()[at];
    const double value = solver.value(at);
    if (value < kIntegral || !engine.root().is_open(column)) continue;
    const double doubt = std::min(value, 1 - value);
    const std::pair score(
        doubt > kIntegral ? std::sqrt(solver.stake(at)) * std::pow(doubt, 3) : -0.5, doubt);
    if (score <= best_score) continue;
    best_score = score;
    best = value >= 0.3 ? column : ~column;
  }
  return best;
}

}  // namespace aula::search::weekly
