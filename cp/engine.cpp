// Building the model, and the trail.

#include "cp/engine.hpp"

#include <algorithm>
#include <new>

namespace aula::cp {
namespace {

// Setting up allocates, which takes as long as this many steps of propagation.
constexpr Work kWorkPerVariable = 20;
constexpr Work kWorkPerEntry = 5;

}  // namespace

Engine::Engine() {
  assign(Engine::make_bool(), {});
  propagated_ = trail_.size();
  tune({});
}

void Engine::tune(const Tuning& tuning) {
  AULA_ASSERT(conflicts_ == 0);
  tuning_ = tuning;
  restarts_ = Restarts(tuning);
  reduce_at_ = std::int64_t{2} * tuning.reduce_interval;
}

Lit Engine::make_bool() {
  // A literal has to fit the narrow field of a Reason.
  if (level_.size() >= (1U << (31 - Reason::kKindBits))) throw std::bad_alloc();
  const Lit lit = Lit::positive(static_cast<std::uint32_t>(level_.size()));
  holds_.push_back(0);
  holds_.push_back(0);
  view(holds_.data());
  listeners_.emplace_back();
  listeners_.emplace_back();
  level_.push_back(0);
  position_.push_back(0);
  reason_.emplace_back();
  mark_.push_back(Unmarked);
  is_abbreviation_.push_back(false);
  is_in_block_.push_back(false);
  phase_.push_back(~lit);
  target_.push_back(~lit);
  order_.add_variable();
  work_ += kWorkPerVariable;
  return lit;
}

void Engine::add_clause(std::span<const Lit> clause) {
  backtrack(0);
  audit_.verify_keeps_witness(clause, "an added clause");
  audit_.transcribe(clause);
  note_posted(clause.size());
  for (const Lit lit : clause) note_posted(lit.code());
  scratch_.clear();
  for (const Lit lit : clause) {
    AULA_ASSERT(lit.var() < variable_count());
    if (is_true(lit)) return;
    if (!is_false(lit)) scratch_.push_back(lit);
  }
  std::sort(scratch_.begin(), scratch_.end());
  scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
  const auto opposite = [](Lit a, Lit b) { return a == ~b; };
  if (std::adjacent_find(scratch_.begin(), scratch_.end(), opposite) != scratch_.end()) return;
  work_ += kWorkPerEntry * std::ssize(scratch_);
  if (scratch_.size() != 3) return attach(scratch_, ClauseArena::kPermanent, 0);
  for (std::size_t at = 0; at < 3; ++at) {
    listeners_[(~scratch_[at]).code()].short_clauses.push_back(
        {scratch_[(at + 1) % 3], scratch_[(at + 2) % 3]});
  }
}

void Engine::attach(std::span<const Lit> clause, std::uint32_t lbd, std::uint32_t recency) {
  if (clause.empty()) {
    infeasible_ = true;
  } else if (clause.size() == 1) {
    assign(clause[0], {});
  } else if (clause.size() == 2) {
    listeners_[(~clause[0]).code()].short_clauses.push_back({clause[1], kFalse});
    listeners_[(~clause[1]).code()].short_clauses.push_back({clause[0], kFalse});
  } else {
    const ClauseRef ref = clauses_.add(clause, lbd, recency);
    listeners_[(~clause[0]).code()].watches.push_back({clause[1], ref});
    listeners_[(~clause[1]).code()].watches.push_back({clause[0], ref});
  }
}

void Engine::add_propagator(std::shared_ptr<const Propagator> propagator) {
  backtrack(0);
  const Wiring wiring = propagator->wiring();
  const auto id = static_cast<std::uint32_t>(posted_.size());
  Posted& posted = posted_.emplace_back(
      Posted{0, wiring.threshold, propagator.get(), wiring.deferred, wiring.deferred});
  owned_.push_back(std::move(propagator));
  note_posted(wiring.threshold);
  if (wiring.deferred) deferred_.push_back(id);
  for (std::uint32_t watch = 0; watch < wiring.watches.size(); ++watch) {
    const auto [lit, weight] = wiring.watches[watch];
    AULA_ASSERT(lit.var() < variable_count());
    note_posted(lit.code());
    note_posted(weight);
    if (is_true(lit) && position_[lit.var()] < propagated_) {
      posted.load += weight;
      missed_.push_back({id, watch, weight});
    } else if (!is_false(lit)) {
      listeners_[lit.code()].subscriptions.push_back({id, watch, weight});
      work_ += kWorkPerEntry;
    }
  }
}

void Engine::wake_deferred() {
  backtrack(0);
  for (std::uint32_t id = 0; id < posted_.size(); ++id) {
    if (posted_[id].deferred) notify({id, 0, 0});
  }
}

bool Engine::simplify() {
  backtrack(0);
  for (const Subscription& subscription : missed_)
    infeasible_ = infeasible_ || !notify(subscription);
  missed_.clear();
  infeasible_ = infeasible_ || !propagate();
  return !infeasible_;
}

void Engine::open_level() {
  levels_.push_back({static_cast<std::uint32_t>(trail_.size()),
                     static_cast<std::uint32_t>(stored_reasons_.size())});
}

void Engine::backtrack(std::uint32_t to_level) {
  if (level() <= to_level) return;
  const Level kept = levels_[to_level];
  for (std::size_t at = trail_.size(); at-- > kept.trail_size;) {
    const Lit lit = trail_[at];
    holds_[lit.code()] = 0;
    phase_[lit.var()] = lit;
    order_.insert(lit.var());
    if (at >= propagated_) continue;
    for (const Subscription& subscription : listeners_[lit.code()].subscriptions) {
      posted_[subscription.propagator].load -= subscription.weight;
    }
  }
  for (; to_level == 0 && !off_trail_.empty(); off_trail_.pop_back())
    holds_[off_trail_.back().code()] = 0;
  trail_.resize(kept.trail_size);
  stored_reasons_.resize(kept.stored_size);
  propagated_ = std::min(propagated_, trail_.size());
  levels_.resize(to_level);
  settled_ = 0;
  // Every level that is left had reached its fixpoint.
  for (const std::uint32_t id : deferred_) posted_[id].queued = false;
  deferred_.clear();
}

}  // namespace aula::cp
