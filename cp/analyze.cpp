// Conflict analysis. Resolving back to the first unique implication point gives a clause that
// propagates after the backjump; dropping the literals that the others imply makes it shorter and
// so more widely applicable.

#include <algorithm>
#include <utility>

#include "cp/engine.hpp"

namespace aula::cp {

/// Visits the true literals that made `lit` true, until `visit` returns false.
template <typename Visit>
bool Engine::for_each_cause(Lit lit, Visit visit) {
  const Reason reason = reason_[lit.var()];
  const auto visit_all = [&](std::span<const Lit> causes) {
    work_ += std::ssize(causes);
    return std::all_of(causes.begin(), causes.end(), visit);
  };
  switch (reason.kind) {
    case Reason::Pair:
      work_ += 2;
      return visit(Lit::from_code(reason.second)) && visit(Lit::from_code(reason.first));
    case Reason::Clause: {
      const std::span<Lit> clause = clauses_.lits(reason.second);
      work_ += std::ssize(clause);
      return std::all_of(clause.begin(), clause.end(),
                         [&](Lit member) { return member == lit || visit(~member); });
    }
    case Reason::Stored:
      return visit_all(std::span(stored_reasons_).subspan(reason.second, reason.first));
    case Reason::Lazy: {
      const Propagator& propagator = *posted_[reason.first].propagator;
      const History before(root(), position_.data(), position_[lit.var()]);
      scratch_.clear();
      propagator.explain(before, reason.second, scratch_);
      if (audit_.checks_reasons()) {
        if (!std::all_of(scratch_.begin(), scratch_.end(),
                         [&](Lit cause) { return before.was_true(cause); })) {
          throw Unsound("a lazy reason has a literal that was not true earlier");
        }
        audit_.verify_reason(propagator, root(), holds_.size(), lit, scratch_);
        audit_.transcribe_reason(lit, scratch_);
      }
      return visit_all(scratch_);
    }
    default:
      return true;
  }
}

void Engine::learn_from_conflict() {
  AULA_ASSERT(level() > kAssumptionLevel);
  AULA_ASSERT(std::ranges::all_of(conflict_, [&](Lit cause) { return is_true(cause); }));
  derive_first_uip();
  minimise_learnt();
  shrink_learnt();
  for (const std::uint32_t var : marked_) mark_[var] = Unmarked;
  marked_.clear();
  audit_.verify_keeps_witness(learnt_, "a learnt clause");
  if (learnt_.size() <= longest_announced_) announce_(learnt_);
  abbreviate_learnt();

  const std::uint32_t lbd = lbd_of(learnt_);
  restarts_.on_conflict(lbd);
  order_.decay(restarts_.stable() ? tuning_.decay_stable : tuning_.decay_focused);
  if (learnt_.size() == 1) {
    backtrack(0);
    assign(learnt_[0], {});
    return;
  }
  const auto shallower = [&](Lit a, Lit b) { return level_[a.var()] < level_[b.var()]; };
  std::iter_swap(learnt_.begin() + 1,
                 std::max_element(learnt_.begin() + 1, learnt_.end(), shallower));
  backtrack(level_[learnt_[1].var()]);
  // The clause is asserting: all but its first literal are false after the backjump.
  AULA_ASSERT(is_open(learnt_[0]));
  AULA_ASSERT(
      std::all_of(learnt_.begin() + 1, learnt_.end(), [&](Lit lit) { return is_false(lit); }));
  const ClauseRef ref = clauses_.end();
  attach(learnt_, lbd, 1);
  assign(learnt_[0], learnt_.size() == 2 ? Reason{Reason::Pair, kTrue.code(), (~learnt_[1]).code()}
                                         : Reason{Reason::Clause, 0, ref});
}

void Engine::derive_first_uip() {
  learnt_.assign(1, kFalse);
  int unresolved = 0;
  const auto take = [&](Lit cause) {
    const std::uint32_t var = cause.var();
    if (mark_[var] != Unmarked || level_[var] == 0) return true;
    mark_[var] = InClause;
    marked_.push_back(var);
    if (level_[var] > kAssumptionLevel) order_.bump(var);
    work_ += 2;
    if (level_[var] == level()) {
      ++unresolved;
    } else {
      learnt_.push_back(~cause);
    }
    return true;
  };
  for (const Lit cause : conflict_) take(cause);
  for (std::size_t at = trail_.size(); at-- > 0;) {
    const Lit lit = trail_[at];
    if (mark_[lit.var()] == Unmarked) continue;
    if (--unresolved == 0) {
      learnt_[0] = ~lit;
      return;
    }
    if (reason_[lit.var()].kind == Reason::Clause) refresh(reason_[lit.var()].second);
    for_each_cause(lit, take);
  }
}

void Engine::minimise_learnt() {
  lbd_of(learnt_);  // Stamps the clause's levels: a literal of any other cannot be redundant.
  const auto redundant = [&](Lit member) { return is_redundant(~member, 0); };
  learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(), redundant), learnt_.end());
}

bool Engine::is_redundant(Lit lit, int depth) {
  const std::uint32_t var = lit.var();
  if (depth > 0) {
    if (level_[var] == 0) return true;
    if (mark_[var] != Unmarked) return mark_[var] != Needed;
    if (level_stamp_[level_[var]] != stamp_ || depth > tuning_.minimise_depth) return false;
  }
  // Lazy reasons are long and seldom redundant, so building them here does not pay.
  const bool expandable =
      reason_[var].kind != Reason::Decision && reason_[var].kind != Reason::Lazy;
  const bool redundant =
      expandable && for_each_cause(lit, [&](Lit cause) { return is_redundant(cause, depth + 1); });
  if (depth > 0) {
    mark_[var] = redundant ? Redundant : Needed;
    marked_.push_back(var);
  }
  return redundant;
}

/// Replaces the literals of each earlier level by one that implies them all, where that takes no
/// literal from outside the clause (Fleury and Biere). A lecture's time thus replaces the dozen
/// slots that it has closed to others.
void Engine::shrink_learnt() {
  const auto is_later = [&](Lit a, Lit b) { return position_[a.var()] > position_[b.var()]; };
  const auto decided = std::partition(learnt_.begin() + 1, learnt_.end(), [&](Lit lit) {
    return level_[lit.var()] > kAssumptionLevel;
  });
  std::sort(learnt_.begin() + 1, decided, is_later);
  auto kept = learnt_.begin() + 1;
  for (auto first = kept; first != decided;) {
    const auto last = std::find_if(
        first, decided, [&](Lit lit) { return level_[lit.var()] != level_[first->var()]; });
    const Lit dominator = last - first > 1 ? dominator_of({first, last}) : kFalse;
    if (dominator == kFalse) {
      while (first != last) *kept++ = *first++;
      continue;
    }
    if (mark_[dominator.var()] != InClause) order_.bump(dominator.var());
    *kept++ = ~dominator;
    first = last;
  }
  learnt_.erase(kept, decided);
}

/// The latest true literal of the block's level that refutes all of it, or kFalse.
Lit Engine::dominator_of(std::span<const Lit> block) {
  const std::uint32_t own_level = level_[block.front().var()];
  const auto is_earlier = [&](Lit a, Lit b) { return position_[a.var()] < position_[b.var()]; };
  block_.clear();
  const auto take = [&](Lit cause) {
    if (level_[cause.var()] != own_level) return is_redundant(cause, 1);
    if (is_in_block_[cause.var()]) return true;
    is_in_block_[cause.var()] = true;
    block_.push_back(cause);
    std::ranges::push_heap(block_, is_earlier);
    return true;
  };
  for (const Lit member : block) take(~member);
  bool goes_on = true;
  while (goes_on && block_.size() > 1) {
    std::ranges::pop_heap(block_, is_earlier);
    const Lit latest = block_.back();
    block_.pop_back();
    is_in_block_[latest.var()] = false;
    goes_on = reason_[latest.var()].kind != Reason::Lazy && for_each_cause(latest, take);
  }
  for (const Lit left : block_) is_in_block_[left.var()] = false;
  return goes_on ? block_.front() : kFalse;
}

/// The number of decision levels among the literals (LBD).
std::uint32_t Engine::lbd_of(std::span<const Lit> clause) {
  if (level_stamp_.size() <= level()) level_stamp_.resize(level() + 1);
  ++stamp_;
  std::uint32_t lbd = 0;
  for (const Lit lit : clause) {
    std::int64_t& stamp = level_stamp_[level_[lit.var()]];
    lbd += stamp != stamp_ ? 1 : 0;
    stamp = stamp_;
  }
  return lbd;
}

/// Notes that a clause, all of whose literals are assigned, took part in a conflict.
void Engine::refresh(ClauseRef clause) {
  if (clauses_.lbd(clause) == ClauseArena::kPermanent) return;
  const std::uint32_t lbd = std::min(clauses_.lbd(clause), lbd_of(clauses_.lits(clause)));
  clauses_.set_quality(clause, lbd, std::cmp_less_equal(lbd, tuning_.lbd_favoured) ? 3 : 1);
}

/// Traces conflict_ back to the assumptions behind it and adds them to core_.
void Engine::extract_core() {
  Lits traced;
  const auto take = [&](Lit cause) {
    if (level_[cause.var()] > 0 && mark_[cause.var()] == Unmarked) traced.push_back(cause);
    if (level_[cause.var()] > 0) mark_[cause.var()] = InClause;
    return true;
  };
  for (const Lit cause : conflict_) take(cause);
  // By index, since the list grows meanwhile.
  for (std::size_t at = 0; at < traced.size(); ++at) for_each_cause(traced[at], take);
  const std::ptrdiff_t first = std::ssize(core_);
  for (const Lit lit : traced) {
    mark_[lit.var()] = Unmarked;
    if (reason_[lit.var()].kind == Reason::Decision) core_.push_back(lit);
  }
  std::sort(core_.begin() + first, core_.end(),
            [&](Lit a, Lit b) { return position_[a.var()] > position_[b.var()]; });
  AULA_ASSERT(core_.size() <= assumptions_.size());
  audit_.verify_keeps_witness(negated(core_), "a core");
}

}  // namespace aula::cp
