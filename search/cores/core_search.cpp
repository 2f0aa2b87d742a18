#include "search/cores/core_search.hpp"

#include <algorithm>
#include <utility>

#include "cp/linear_model.hpp"

namespace aula::search {

using cp::Lit;
using cp::Lits;
using cp::Outcome;
using cp::Weight;

void CoreSearch::add(const cp::Objective& objective) {
  engine_.simplify();  // A paused search would not assume the new terms.
  lower_ += objective.offset;
  stratum_ = kInfinite;
  if (keeps_rows_) objective_.add({objective.offset, objective.terms});
  if (windows_) return waiting_.add(objective);
  for (const cp::Term& term : objective.terms) add_soft({term.lit, term.weight});
}

void CoreSearch::add_soft(const Soft& soft) {
  AULA_ASSERT(soft.weight >= 0);
  const auto [entry, is_new] = soft_of_lit_.try_emplace(soft.lit.code(), softs_.size());
  if (!is_new) {
    softs_[entry->second].weight += soft.weight;
    return;
  }
  const auto index = static_cast<int>(softs_.size());
  softs_.push_back(soft);
  for (const int site : reaches_[soft.reach]) softs_at_[site].push_back(index);
  if (windows_ && soft.reach == kEverywhere) softs_at_.back().push_back(index);
}

/// Takes weight off a term. An output of a sum hands it on to the next output.
void CoreSearch::pay(std::size_t soft, Weight weight) {
  AULA_ASSERT(weight > 0 && weight <= softs_[soft].weight);
  softs_[soft].weight -= weight;
  const int sum = softs_[soft].sum;
  const int next = softs_[soft].count + 1;
  if (sum >= 0 && next <= sums_[sum].size()) {
    add_soft({sums_[sum].at_least(engine_, next), weight, sum, next, softs_[soft].reach});
  }
}

/// Books the terms that are certain and forbids those that are unaffordable, until neither is left.
bool CoreSearch::harden() {
  for (bool changed = true; changed;) {
    if (lower_ >= limit_ || !engine_.simplify()) return false;
    changed = false;
    for (std::size_t at = 0; at < softs_.size(); ++at) {
      const Soft soft = softs_[at];
      if (soft.weight == 0 || engine_.root().is_false(soft.lit)) continue;
      if (engine_.root().is_true(soft.lit)) {
        lower_ += soft.weight;
        pay(at, soft.weight);
        changed = true;
      } else if (soft.weight >= limit_ - lower_) {
        engine_.require(~soft.lit);
        note_excluded_from(lower_ + soft.weight);
        changed = true;
      }
    }
  }
  return true;
}

/// Admits the heaviest terms not yet assumed, and those more than half as heavy.
bool CoreSearch::lower_stratum() {
  Weight heaviest = 0;
  for (const Soft& soft : softs_) {
    if (soft.weight >= stratum_ || engine_.root().is_false(soft.lit)) continue;
    heaviest = std::max(heaviest, soft.weight);
  }
  stratum_ = heaviest / 2 + 1;
  if (windows_ && heaviest > 0 && heaviest < tier_) begin_round();
  return heaviest > 0;
}

Outcome CoreSearch::search_everywhere(cp::Effort effort) {
  Lits unpaid;
  for (const Soft& soft : softs_) {
    if (soft.weight >= stratum_) unpaid.push_back(~soft.lit);
  }
  return engine_.solve_or_pause(unpaid, effort);
}

CoreSearch::Finding CoreSearch::run(cp::Effort effort) {
  const cp::Work work_limit = engine_.work() + effort.work;
  const std::int64_t conflict_limit = engine_.conflicts() + effort.conflicts;
  const auto left = [&] {
    return cp::Effort{work_limit - engine_.work(), conflict_limit - engine_.conflicts()};
  };
  if (!waiting_.terms.empty()) take_in(std::exchange(waiting_, {}));
  // Hardening looks at every term, so it waits for the end of a paused search, or of a pass.
  while (engine_.paused() || (is_in_window() && !relaxation_due_) ? lower_ < limit_ : harden()) {
    if (left().work <= 0 || left().conflicts <= 0) return Finding::Paused;
    if (std::exchange(relaxation_due_, false)) {
      for (const Core& core : std::exchange(unrelaxed_, {})) relax(core);
      continue;
    }
    if (descent_) {
      if (descend(left())) return Finding::Solution;
      if (engine_.stop_requested()) return Finding::Paused;
      continue;
    }
    if (stratum_ == kInfinite && !is_in_window()) {
      lower_stratum();
      continue;
    }
    const std::int64_t patience = is_in_window() ? windows_->patience() : left().conflicts;
    const cp::Effort next{left().work, std::min(left().conflicts, patience + 1)};
    const Outcome outcome = engine_.paused() ? engine_.resume(next)
                            : is_in_window() ? search_window(next)
                                             : search_everywhere(next);
    if (outcome == Outcome::Unknown) {
      move_on_if_stuck();
      if (engine_.stop_requested()) return Finding::Paused;
      continue;
    }
    if (!is_in_window()) note_progress();
    if (outcome == Outcome::Unsatisfiable) {
      if (engine_.core().empty()) break;
      absorb(shrink(engine_.core()));
      note_progress();
    } else if (is_in_window()) {
      window_stratum_ = next_window_stratum_;
      if (window_stratum_ <= tier_) leave_window();
    } else if (unrelaxed_.empty()) {
      return lower_stratum() ? Finding::Solution : Finding::Optimum;
    } else {
      relaxation_due_ = true;  // Not now: relaxing would overwrite the engine's solution.
      return Finding::Solution;
    }
  }
  if (lower_ < limit_) lower_ = kInfinite;  // The engine has no solution left.
  return Finding::Exhausted;
}

/// Drops each assumption in turn if the others are still refuted quickly.
Lits CoreSearch::shrink(Lits core) {
  Lits needed;
  const Lits near = windows_ ? choices_near(sites_of(cp::negated(core))) : Lits();
  while (polish_conflicts_ > 0 && !engine_.stop_requested() && !core.empty() &&
         core.size() + needed.size() > 1) {
    const Lit candidate = core.back();
    core.pop_back();
    Lits rest = needed;
    rest.insert(rest.end(), core.begin(), core.end());
    if (engine_.solve(rest, {.conflicts = polish_conflicts_}, near) != Outcome::Unsatisfiable) {
      needed.push_back(candidate);
      continue;
    }
    const auto unused = [&](Lit lit) { return std::ranges::count(engine_.core(), lit) == 0; };
    std::erase_if(core, unused);
    std::erase_if(needed, unused);
  }
  core.insert(core.end(), needed.begin(), needed.end());
  return core;
}

void CoreSearch::absorb(const Lits& core) {
  Core paid{cp::negated(core), kInfinite};
  engine_.add_clause(paid.lits);
  if (listener_) listener_(paid.lits, 1);
  if (keeps_rows_) rows_.push_back({cp::weighted(paid.lits, -1), -1});
  if (is_in_window()) windows_->note_core();
  if (core.empty()) return;  // The engine is now infeasible.
  // Keeping neighbours together lets the totalizer's inner literals count related terms.
  const auto soft_of = [&](Lit lit) { return soft_of_lit_.at(lit.code()); };
  std::ranges::sort(paid.lits, {}, soft_of);
  for (const Lit lit : paid.lits) paid.weight = std::min(paid.weight, softs_[soft_of(lit)].weight);
  if (windows_) paid.reach = add_reach(sites_of(paid.lits));
  lower_ += paid.weight;
  for (const Lit lit : paid.lits) pay(soft_of(lit), paid.weight);
  if (core.size() > 1) unrelaxed_.push_back(std::move(paid));
}

Lits CoreSearch::without_counts(Lits clause) const {
  for (std::size_t at = clause.size(); at-- > 0;) {
    const Soft& soft = softs_[soft_of_lit_.at(clause[at].code())];
    if (soft.count != 1) continue;
    const Lits inputs = sums_[soft.sum].inputs();
    clause[at] = inputs.front();
    clause.insert(clause.end(), inputs.begin() + 1, inputs.end());
  }
  return clause;
}

void CoreSearch::relax(const Core& core) {
  AULA_ASSERT(core.lits.size() >= 2 && core.weight > 0);
  const int sum = static_cast<int>(sums_.size());
  Totalizer& totalizer = sums_.emplace_back(core.lits);
  if (keeps_rows_) engine_.require(totalizer.at_least(engine_, 1));
  const Lits near = choices_near(reaches_[core.reach]);
  for (int count = 2; count <= totalizer.size(); ++count) {
    const Lit more = totalizer.at_least(engine_, count);
    const bool unavoidable = polish_conflicts_ > 0 &&
                             engine_.solve(Lits{~more}, {.conflicts = polish_conflicts_}, near) ==
                                 Outcome::Unsatisfiable;
    if (!unavoidable) return add_soft({more, core.weight, sum, count, core.reach});
    engine_.require(more);
    if (listener_) listener_(core.lits, count);
    lower_ += core.weight;
  }
}

std::vector<CoreSearch::Row> CoreSearch::take_rows() {
  outputs_in_rows_.resize(sums_.size());
  for (std::size_t sum = 0; sum < sums_.size(); ++sum) {
    const Lits outputs = sums_[sum].outputs();
    if (std::exchange(outputs_in_rows_[sum], outputs.size()) < outputs.size())
      rows_.push_back({cp::weighted(sums_[sum].inputs(), -1, cp::weighted(outputs)), 0});
  }
  return std::exchange(rows_, {});
}

}  // namespace aula::search
