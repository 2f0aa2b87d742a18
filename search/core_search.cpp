#include "search/core_search.hpp"

#include <algorithm>
#include <utility>

namespace aula::search {

using cp::Lit;
using cp::Lits;
using cp::Outcome;
using cp::Weight;

void CoreSearch::add(const cp::Objective& objective) {
  engine_.simplify();  // A paused search would not assume the new terms.
  lower_ += objective.offset;
  for (const cp::Term& term : objective.terms) add_soft({term.lit, term.weight});
  stratum_ = kInfinite;
}

void CoreSearch::add_soft(const Soft& soft) {
  AULA_ASSERT(soft.weight >= 0);
  const auto [entry, is_new] = soft_of_lit_.try_emplace(soft.lit.code(), softs_.size());
  if (is_new) {
    softs_.push_back(soft);
  } else {
    softs_[entry->second].weight += soft.weight;
  }
}

/// Takes weight off a term. An output of a sum hands it on to the next output.
void CoreSearch::pay(std::size_t soft, Weight weight) {
  AULA_ASSERT(weight > 0 && weight <= softs_[soft].weight);
  softs_[soft].weight -= weight;
  const int sum = softs_[soft].sum;
  const int next = softs_[soft].count + 1;
  if (sum >= 0 && next <= sums_[sum].size()) {
    add_soft({sums_[sum].at_least(engine_, next), weight, sum, next, softs_[soft].position});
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
  const int first = admitted_;
  for (Soft& soft : softs_) {
    if (soft.weight >= stratum_ && soft.position == kNotAdmitted) soft.position = admitted_++;
  }
  windows_.slide_over(first, admitted_, engine_.conflicts());
  return heaviest > 0;
}

Lits CoreSearch::assumptions() {
  if (stratum_ == kInfinite) lower_stratum();
  Lits unpaid;
  for (const Soft& soft : softs_) {
    if (windows_.are_sliding() ? soft.weight > 0 && windows_.holds(soft.position)
                               : soft.weight >= stratum_)
      unpaid.push_back(~soft.lit);
  }
  return unpaid;
}

void CoreSearch::leave_window() {
  engine_.simplify();  // A paused search would keep the old window's assumptions.
  relaxation_due_ = true;
  windows_.advance(engine_.conflicts());
}

CoreSearch::Finding CoreSearch::run(cp::Effort effort) {
  const cp::Work work_limit = engine_.work() + effort.work;
  const std::int64_t conflict_limit = engine_.conflicts() + effort.conflicts;
  const auto left = [&] {
    return cp::Effort{work_limit - engine_.work(), conflict_limit - engine_.conflicts()};
  };
  // Hardening can wait for the end of a paused search.
  while (engine_.paused() ? lower_ < limit_ : harden()) {
    if (left().work <= 0 || left().conflicts <= 0) return Finding::Paused;
    if (std::exchange(relaxation_due_, false)) {
      for (const Core& core : std::exchange(unrelaxed_, {})) relax(core);
      continue;
    }
    const Outcome outcome =
        engine_.paused() ? engine_.resume(left()) : engine_.solve_or_pause(assumptions(), left());
    if (outcome == Outcome::Unknown) {
      if (windows_.are_sliding() && windows_.is_stuck(engine_.conflicts())) leave_window();
      return Finding::Paused;
    }
    if (outcome == Outcome::Unsatisfiable) {
      absorb(shrink(engine_.core()));
      windows_.note_progress(engine_.conflicts());
    } else if (windows_.are_sliding()) {
      if (unrelaxed_.empty()) leave_window();
      relaxation_due_ = true;
    } else if (unrelaxed_.empty()) {
      return lower_stratum() ? Finding::Solution : Finding::Optimum;
    } else {
      relaxation_due_ = true;  // Not now: relaxing would overwrite the engine's solution.
      return Finding::Solution;
    }
  }
  lower_ = kInfinite;
  return Finding::Exhausted;
}

/// Drops each assumption in turn if the others are still refuted quickly.
Lits CoreSearch::shrink(Lits core) {
  Lits needed;
  while (polish_conflicts_ > 0 && !engine_.stop_requested() && !core.empty() &&
         core.size() + needed.size() > 1) {
    const Lit candidate = core.back();
    core.pop_back();
    Lits rest = needed;
    rest.insert(rest.end(), core.begin(), core.end());
    if (engine_.solve(rest, {.conflicts = polish_conflicts_}) != Outcome::Unsatisfiable) {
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
  if (core.size() < 2) return;  // harden() deals with both cases.
  // Keeping neighbours together lets the totalizer's inner literals count related terms.
  const auto soft_of = [&](Lit lit) { return soft_of_lit_.at(lit.code()); };
  std::ranges::sort(paid.lits, {}, soft_of);
  for (const Lit lit : paid.lits) {
    paid.weight = std::min(paid.weight, softs_[soft_of(lit)].weight);
    paid.position = std::max(paid.position, softs_[soft_of(lit)].position);
  }
  lower_ += paid.weight;
  for (const Lit lit : paid.lits) pay(soft_of(lit), paid.weight);
  unrelaxed_.push_back(std::move(paid));
}

void CoreSearch::relax(const Core& core) {
  AULA_ASSERT(core.lits.size() >= 2 && core.weight > 0);
  const int sum = static_cast<int>(sums_.size());
  Totalizer& totalizer = sums_.emplace_back(core.lits);
  for (int count = 2; count <= totalizer.size(); ++count) {
    const Lit more = totalizer.at_least(engine_, count);
    const bool unavoidable =
        polish_conflicts_ > 0 &&
        engine_.solve(Lits{~more}, {.conflicts = polish_conflicts_}) == Outcome::Unsatisfiable;
    if (!unavoidable) return add_soft({more, core.weight, sum, count, core.position});
    engine_.require(more);
    if (listener_) listener_(core.lits, count);
    lower_ += core.weight;
  }
}

}  // namespace aula::search
