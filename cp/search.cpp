// The search loop: assume, propagate, learn, decide.

#include <algorithm>

#include "cp/engine.hpp"

namespace aula::cp {

Outcome Engine::solve(std::span<const Lit> assumptions, Effort effort,
                      std::span<const Lit> enough) {
  const Outcome outcome = solve_or_pause(assumptions, effort, enough);
  backtrack(0);
  return outcome;
}

Outcome Engine::solve_or_pause(std::span<const Lit> assumptions, Effort effort,
                               std::span<const Lit> enough) {
  backtrack(0);
  enough_.assign(enough.begin(), enough.end());
  settled_ = 0;
  decisions_to_wander_ = 0;
  assumptions_.assign(assumptions.begin(), assumptions.end());
  core_.clear();
  target_size_ = 0;
  return resume(effort);
}

Outcome Engine::resume(Effort effort) {
  const Outcome outcome = search(effort);
  if (outcome == Outcome::Satisfiable) {
    AULA_ASSERT(std::ranges::all_of(assumptions_, [&](Lit lit) { return is_true(lit); }));
    solution_ = holds_;
    for (const Lit lit : trail_) target_[lit.var()] = lit;
  }
  if (outcome != Outcome::Unknown) backtrack(0);
  if (infeasible_) audit_.verify_keeps_witness({}, "a proof of infeasibility");
  return outcome;
}

Lits Engine::prefer_together(std::span<const Lit> lits) {
  if (!simplify()) return {};
  Lits fitting;
  for (const Lit lit : lits) {
    if (is_open(lit)) {
      open_level();
      assign(lit, {});
      if (!propagate()) backtrack(level() - 1);
    }
    if (is_true(lit)) fitting.push_back(lit);
  }
  for (const Lit lit : trail_) target_[lit.var()] = lit;
  backtrack(0);
  return fitting;
}

Outcome Engine::search(Effort effort) {
  const Work work_limit = work_ + effort.work;
  const std::int64_t conflict_limit = conflicts_ + effort.conflicts;
  const std::int64_t conflicts_before = conflicts_;
  while (true) {
    if (level() == 0) {
      if (!simplify()) return Outcome::Unsatisfiable;
      if (reduce_due()) reduce();
      if (!simplify() || !assume()) return Outcome::Unsatisfiable;
    }
    if (!propagate()) {
      if (!resolve_conflict()) return Outcome::Unsatisfiable;
      continue;
    }
    // A descent without conflicts is never cut short: it would only start over on the next call.
    const bool spent = work_ >= work_limit || conflicts_ >= conflict_limit;
    if ((spent && conflicts_ > conflicts_before) || stop_requested()) return Outcome::Unknown;
    if (restarts_.due()) {
      restarts_.on_restart();
      target_size_ = 0;
      backtrack(reduce_due() ? 0 : kAssumptionLevel);
    } else if (has_settled_enough()) {
      return Outcome::Plausible;
    } else if (!decide()) {
      return Outcome::Satisfiable;
    }
  }
}

/// Propagates after each assumption, so that a core names only those that came before the clash.
bool Engine::assume() {
  open_level();
  for (const Lit assumption : assumptions_) {
    if (is_true(assumption)) continue;
    if (is_false(assumption)) {
      core_ = {assumption};
      conflict_ = {~assumption};
    } else {
      assign(assumption, {});
      if (propagate()) continue;
    }
    extract_core();
    return false;
  }
  return true;
}

/// Learns a clause and backjumps; false if the conflict depends on no decision.
bool Engine::resolve_conflict() {
  ++conflicts_;
  decisions_to_wander_ = tuning_.wander_decisions;
  std::uint32_t deepest = 0;
  for (const Lit cause : conflict_) deepest = std::max(deepest, level_[cause.var()]);
  if (deepest == 0) {
    infeasible_ = true;
    return false;
  }
  if (restarts_.stable()) update_target();
  backtrack(deepest);
  if (deepest == kAssumptionLevel) {
    extract_core();
    return false;
  }
  learn_from_conflict();
  return true;
}

/// Remembers the longest trail without a conflict since the last restart.
void Engine::update_target() {
  const std::size_t consistent = levels_.back().trail_size;
  if (consistent <= target_size_) return;
  target_size_ = consistent;
  for (std::size_t at = levels_.front().trail_size; at < consistent; ++at) {
    target_[trail_[at].var()] = trail_[at];
  }
}

bool Engine::has_settled_enough() {
  while (settled_ < enough_.size() && !is_open(enough_[settled_])) ++settled_;
  return !enough_.empty() && settled_ == enough_.size();
}

void Engine::branch_on(std::uint32_t var) {
  open_level();
  assign(restarts_.stable() ? target_[var] : phase_[var], {});
}

bool Engine::decide() {
  AULA_ASSERT(propagated_ == trail_.size() && deferred_.empty());
  if (const Lit chosen = choose_ ? choose_() : kFalse; chosen != kFalse) {
    AULA_ASSERT(is_open(chosen));
    open_level();
    assign(chosen, {});
    return true;
  }
  if (!enough_.empty() && --decisions_to_wander_ < 0) {
    branch_on(enough_[settled_].var());
    return true;
  }
  while (trail_.size() + off_trail_.size() + spare_abbreviations_.size() < variable_count() &&
         !order_.empty()) {
    const std::uint32_t var = order_.pop();
    work_ += 2;
    if (!is_open(Lit::positive(var)) || is_abbreviation_[var]) continue;
    branch_on(var);
    return true;
  }
  return false;
}

}  // namespace aula::cp
