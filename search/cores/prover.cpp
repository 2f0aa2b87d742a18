#include "search/cores/prover.hpp"

#include <algorithm>

namespace aula::search {

Prover::Prover(AnyJob& job, std::unique_ptr<WholeModel> model)
    : job_(job), model_(std::move(model)), style_(model_->style()), memory_(job, model_->bytes()) {}

bool Prover::is_wanted() const {
  return job_.open() && why_retired_.empty() && memory_.admits(model_->bytes());
}

double Prover::share() const {
  // A model that is no longer wanted gets one more turn, to free its memory.
  if (!is_wanted()) return cores_ ? 1 : 0;
  if (!job_.scores().has_solution() && !style_.seeks_any_first) return 1;
  // Cores get harder and harder, so the longer the bound has stood still, the less it is given.
  return model_->share() *
         std::max(style_.least_patience, job_.patience_after(work() - work_at_last_gain_));
}

std::string Prover::why_idle() const {
  return why_retired_.empty() ? memory_.why_idle(model_->bytes()) : why_retired_;
}

std::int64_t Prover::conflicts() const {
  return past_conflicts_ + (cores_ ? engine_->conflicts() : 0);
}

Work Prover::step(Work quota) {
  const Work before = work();
  WholeModel::Next next = WholeModel::Next::StartOver;
  if (is_wanted() && (cores_ || build())) {
    const bool seeks_any = style_.seeks_any_first && !job_.scores().has_solution();
    next = seeks_any ? seek_any(quota) : raise_bound(quota);
  }
  if (next == WholeModel::Next::Retire && job_.open())
    why_retired_ = "it has solved its model, which is a relaxation";
  if (next != WholeModel::Next::GoOn) drop();
  return work() - before;
}

bool Prover::build() {
  if (!memory_.take(model_->bytes())) return false;
  engine_ = model_->build();
  if (engine_ == nullptr) {
    why_retired_ = "its model would have too many constraints";
    return false;
  }
  cores_.emplace(*engine_, job_.parameters.polish_conflicts);
  if (cp::Sites sites = model_->sites(); !sites.choices.empty())
    cores_->use_windows(job_.parameters, std::move(sites), style_.seed);
  cores_->descend_from([this] { return model_->best_choices(); });
  if (style_.solves_lp) cores_->keep_rows();
  if (style_.shares) join_exchange();
  program_due_at_ = work() + static_cast<Work>(job_.parameters.rows_first * kWorkPerUnit);
  model_->post_costs(*cores_);
  next_guidance_ = 0;
  return true;
}

void Prover::join_exchange() {
  member_.emplace(job_.exchange, *engine_);
  engine_->on_learnt(job_.parameters.shared_longest,
                     [this](std::span<const cp::Lit> clause) { member_->send(clause); });
  cores_->on_core([this](const cp::Lits& lits, int count) {
    if (count == 1) member_->send(cores_->without_counts(lits));
  });
}

void Prover::drop() {
  past_work_ = work();
  past_conflicts_ = conflicts();
  program_.reset();
  member_.reset();
  cores_.reset();
  engine_ = nullptr;
  model_->drop();
  memory_.release();
}

WholeModel::Next Prover::seek_any(Work quota) {
  const cp::Outcome outcome = engine_->paused() ? engine_->resume({.work = quota})
                                                : engine_->solve_or_pause({}, {.work = quota});
  if (outcome == cp::Outcome::Unsatisfiable) job_.raise_bound(kInfinite);
  return outcome == cp::Outcome::Satisfiable ? model_->accept(*cores_, false)
                                             : WholeModel::Next::GoOn;
}

void Prover::report(Cost bound) {
  if (bound > job_.scores().bound()) work_at_last_gain_ = work();
  job_.raise_bound(bound);
}

/// Returns whether it was the LP's turn.
bool Prover::solve_program() {
  if (!style_.solves_lp || !job_.scores().has_solution()) return false;
  if (work() >= program_due_at_) {
    if (!program_) program_.emplace(model_->relax(), job_.budget.stop_flag());
    if (!program_->is_running()) {
      program_->begin(*cores_, *engine_);
      program_->verify_witness(engine_->audit(), job_.known_cost);
    }
  }
  if (!program_ || !program_->is_running()) return false;
  program_->improve();
  report(program_->bound());
  program_due_at_ =
      work() + static_cast<Work>(job_.parameters.rows_rest * static_cast<double>(program_->work()));
  return true;
}

WholeModel::Next Prover::raise_bound(Work quota) {
  const Work until = work() + quota;
  const Scores& scores = job_.scores();
  if (scores.has_solution() && engine_->conflicts() >= next_guidance_) {
    // The last solve must find a solution at the bound, and the best so far is usually near one.
    const double grown =
        static_cast<double>(engine_->conflicts()) * job_.parameters.guidance_growth;
    next_guidance_ = static_cast<std::int64_t>(grown) + style_.guidance_conflicts;
    model_->follow_best();
  }
  WholeModel::Next next = WholeModel::Next::GoOn;
  while (next == WholeModel::Next::GoOn && work() < until && job_.open()) {
    // A clause holds below the cost that its sender last read, so the cost is read after it.
    const std::vector<cp::Lits> received = member_ ? member_->receive() : std::vector<cp::Lits>();
    const Cost limit = scores.cost();
    if (limit <= job_.known_cost) engine_->audit().drop_witness();
    cores_->require_below(limit);
    if (!received.empty()) cores_->note_excluded_from(limit);
    for (const cp::Lits& clause : received) engine_->add_clause(clause);
    model_->narrow(*cores_, limit);
    if (solve_program()) continue;
    const CoreSearch::Finding finding = cores_->run({.work = until - work()});
    report(cores_->bound());
    AULA_ASSERT(finding != CoreSearch::Finding::Exhausted || scores.closed());
    if (finding == CoreSearch::Finding::Solution || finding == CoreSearch::Finding::Optimum)
      next = model_->accept(*cores_, finding == CoreSearch::Finding::Optimum);
  }
  return next;
}

}  // namespace aula::search
