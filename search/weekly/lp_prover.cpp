#include "search/weekly/lp_prover.hpp"

#include <cmath>

#include "model/weekly/evaluate.hpp"
#include "search/weekly/cost_scale.hpp"
#include "search/weekly/model_size.hpp"

namespace aula::search::weekly {

LpProver::LpProver(Job& job)
    : job_(job),
      bytes_(model_size(job.instance()).times * job.parameters.lp_size_factor),
      memory_(job, 0),
      branching_(job.parameters) {}

bool LpProver::is_wanted() const {
  return why_retired_.empty() && job_.improvable() && memory_.admits(bytes_);
}

double LpProver::share() const {
  // A model that is no longer wanted gets one more turn, to free its memory.
  if (!is_wanted()) return memory_.is_held() ? 1 : 0;
  const Parameters& parameters = job_.parameters;
  const double delay =
      std::min(parameters.lp_delay, job_.budget.total() * parameters.lp_delay_share);
  if (job_.budget.spent() < delay) return 0;
  const double patience = job_.patience_after(work() - work_at_last_gain_);
  // While nothing else has passed its bound, the next step is likeliest to come from here.
  return leads_ && own_bound_ >= job_.board.bound() ? parameters.lp_leading_share * patience
                                                    : parameters.lp_share * patience * patience;
}

std::string LpProver::why_idle() const {
  if (!job_.board.has_solution()) return "it starts from a timetable, and there is none";
  return why_retired_.empty() ? memory_.why_idle(bytes_) : why_retired_;
}

std::int64_t LpProver::conflicts() const {
  return past_conflicts_ + (model_ ? model_->engine().conflicts() : 0);
}

Work LpProver::step(Work quota) {
  if (!is_wanted() || !(memory_.is_held() || memory_.take(bytes_))) {
    drop_model();
    memory_.release();
    return 0;
  }
  const Work before = work();
  if (job_.board.cost() < target_) {
    target_ = job_.board.cost();
    if (model_) model_->engine().wake_deferred();
  }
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
  if (is_first) fingerprint_ = model_->engine().fingerprint();
  check_numbering();
  if (job_.known && job_.known_cost < target_) model_->watch_over(*job_.known, job_.known_cost);
  at_root_ = true;
  if (!is_first) return;

  // Terms are differences of prices, and so may fall a little short of the step.
  heavy_ = static_cast<Cost>(CostScale(job_.instance()).heavy / 2);
  cp::Objective part{objective_.offset, objective_.terms};
  std::erase_if(part.terms, [&](cp::Term term) { return term.weight < heavy_; });
  if (heavy_ == 0 || part.terms.empty()) return;
  model_->prefer_cheap_times(random_);
  heavy_cores_ = std::make_unique<CoreSearch>(model_->engine(), job_.parameters.polish_conflicts);
  heavy_cores_->note_excluded_from(ceiling_);
  heavy_cores_->add(part);
  heavy_cores_->on_core(
      [this, known = model_->engine().variable_count()](const cp::Lits& lits, int count) {
        const auto is_original = [&](cp::Lit lit) { return lit.var() < known; };
        if (std::ranges::all_of(lits, is_original)) facts_.push_back({lits, count});
      });
}

/// The facts name literals of the first model, which must mean the same in this one.
void LpProver::check_numbering() {
  if (model_->engine().fingerprint() == fingerprint_) return;
  if (!job_.config.extension) throw cp::Unsound("a rebuilt model differs from the first");
  // An extension may post the same constraints in another order.
  facts_.clear();
  root_point_.reset();
}

void LpProver::drop_model() {
  past_work_ = work();
  past_conflicts_ = conflicts();
  heavy_cores_.reset();
  program_.reset();
  model_.reset();
  rows_ = {};
}

void LpProver::find_heavy_cores(Work quota) {
  heavy_cores_->require_below(target_);
  const Cost before = heavy_cores_->bound();
  const CoreSearch::Finding finding = heavy_cores_->run({.work = quota});
  raise_bound(heavy_cores_->bound());

  if (heavy_cores_->bound() > before) work_at_last_gain_ = work();
  const bool stalls = static_cast<double>(work() - work_at_last_gain_) >
                      job_.parameters.lp_cores_stall * kWorkPerUnit;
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
  drop_model();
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
  if (root_point_) program_->solver().start_from(*root_point_);
}

void LpProver::raise_bound(Cost bound) {
  if (bound > own_bound_ && bound >= job_.board.bound()) work_at_last_gain_ = work();
  if (bound > own_bound_) leads_ = !heavy_cores_ && bound > job_.board.bound();
  own_bound_ = std::max(own_bound_, bound);
  job_.raise_bound(bound);
}

void LpProver::bound_root() {
  cp::Engine& engine = model_->engine();
  engine.wake_deferred();
  if (!engine.simplify()) return raise_bound(target_);
  const bool goes_on = program_->tighten(engine.root());
  past_work_ += program_->solver().take_work();
  // The root lacks timetables that cost the target or more, so the LP says nothing of those.
  raise_bound(std::min(program_->bound(), target_));
  if (goes_on || program_->bound() >= target_) return;
  root_point_ = program_->solver().point();
  if (!job_.floors()) publish_floors();
  // Where cores have long passed the LP, branching on it will not catch up.
  const double rival = job_.parameters.lp_retire_below * static_cast<double>(job_.board.bound());
  if (static_cast<double>(own_bound_) < rival)
    why_retired_ = "its bound is far below that of cores";
  if (target_ > job_.board.bound() + job_.parameters.lp_target_slack + stride_)
    return next_target();
  at_root_ = false;
  branching_began_at_ = work();
  engine.add_propagator(program_);
  engine.branch_with([this] { return branching_.choose(model_->engine(), *program_); });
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
  // Quick refutations earn longer strides, and slow ones shorter.
  if (!at_root_) {
    const bool was_quick = static_cast<double>(work() - branching_began_at_) <
                           job_.parameters.lp_quick_refutation * kWorkPerUnit;
    stride_ = was_quick ? stride_ + (stride_ + 1) / 2 : (stride_ + 1) / 2;
  }
  target_ = job_.board.bound() + stride_;
  drop_model();
}

void LpProver::branch(Work quota) {
  cp::Engine& engine = model_->engine();
  // A descent solves an LP at each level, so it must outlast a slice.
  const cp::Outcome outcome =
      engine.paused() ? engine.resume({.work = quota}) : engine.solve_or_pause({}, {.work = quota});
  if (outcome == cp::Outcome::Unsatisfiable) raise_bound(target_);
  if (outcome != cp::Outcome::Satisfiable) return;
  const Cost extension_cost = model_->extension_cost();
  std::optional<model::Schedule> schedule = model_->complete(model_->placed());
  if (schedule && model::evaluate(job_.instance(), *schedule).valid) {
    job_.submit(std::move(*schedule), std::nullopt, extension_cost);
  }
  // Without room variables the model may underprice its solutions, and then it has said all it can.
  if (model_->seating_is_hard() || (schedule && job_.board.cost() >= target_))
    why_retired_ = "what is left of the gap lies in the rooms, which it only counts";
}

}  // namespace aula::search::weekly
