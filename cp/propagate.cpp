// Propagation to a fixpoint: short clauses, watched clauses and cheap propagators literal by
// literal, and the deferred propagators only when those have nothing left to say.

#include <algorithm>

#include "cp/engine.hpp"

namespace aula::cp {

bool Engine::propagate() {
  while (true) {
    while (propagated_ < trail_.size()) {
      ++propagations_;
      if (!propagate_literal(trail_[propagated_++])) return false;
    }
    if (deferred_.empty()) return true;
    const std::uint32_t id = deferred_.back();
    deferred_.pop_back();
    posted_[id].queued = false;
    if (!run(id, 0)) return false;
  }
}

bool Engine::propagate_literal(Lit lit) {
  Listeners& listeners = listeners_[lit.code()];
  __builtin_prefetch(listeners.watches.begin());
  work_ += 2 + listeners.short_clauses.size() / 2 + listeners.subscriptions.size();
  // All loads move before anything can fail, because backtracking takes all of them back.
  for (const Subscription& subscription : listeners.subscriptions) {
    posted_[subscription.propagator].load += subscription.weight;
  }
  const std::uint8_t* const holds = holds_.data();
  for (const auto [first, second] : listeners.short_clauses) {
    const bool first_is_false = holds[(~first).code()] != 0;
    const Lit implied = first_is_false ? second : first;
    const Lit cause = ~(first_is_false ? first : second);
    if (holds[cause.code()] <= holds[implied.code()]) continue;
    if (holds[(~implied).code()] != 0) {
      conflict_ = {lit, cause, ~implied};
      return false;
    }
    assign(implied, {Reason::Pair, cause.code(), lit.code()});
  }
  if (listeners.watches.size() > 0 && !propagate_clauses(lit)) return false;
  for (const Subscription& subscription : listeners.subscriptions) {
    if (!notify(subscription)) return false;
  }
  return true;
}

bool Engine::propagate_clauses(Lit lit) {
  auto& watches = listeners_[lit.code()].watches;
  const std::uint8_t* const holds = holds_.data();
  const Lit falsified = ~lit;
  Watch* kept = watches.begin();
  const Watch* next = kept;
  const Watch* const end = next + watches.size();
  Work visits = watches.size() / 2;
  bool consistent = true;
  while (next != end) {
    const Watch watch = *kept++ = *next++;
    if (holds[watch.blocker.code()] != 0) continue;
    visits += 2;
    const std::span<Lit> clause = clauses_.lits(watch.clause);
    const Lit other = Lit::from_code(clause[0].code() ^ clause[1].code() ^ falsified.code());
    kept[-1].blocker = other;
    if (holds[other.code()] != 0) continue;
    // The search goes on where the last one ended, or a long clause would take quadratic time.
    const std::size_t resume_at = clauses_.resume_at(watch.clause);
    const auto first_not_false = [&](std::size_t from, std::size_t to) {
      const std::size_t first = from;
      while (from < to && holds[(~clause[from]).code()] != 0) ++from;
      visits += static_cast<Work>((from - first) / 8);
      return from;
    };
    std::size_t spare = first_not_false(resume_at, clause.size());
    if (spare == clause.size()) {
      spare = first_not_false(2, resume_at);
      if (spare == resume_at) spare = clause.size();
    }
    if (spare < clause.size()) {
      clauses_.set_resume_at(watch.clause, spare);
      const Lit replacement = clause[spare];
      if (holds[replacement.code()] != 0) {
        kept[-1].blocker = replacement;
        continue;
      }
      clause[0] = other;
      clause[1] = replacement;
      clause[spare] = falsified;
      listeners_[(~replacement).code()].watches.push_back({other, watch.clause});
      --kept;
    } else if (holds[(~other).code()] == 0) {
      assign(other, {Reason::Clause, 0, watch.clause});
    } else {
      conflict_.clear();
      for (const Lit member : clause) conflict_.push_back(~member);
      refresh(watch.clause);
      consistent = false;
      while (next != end) *kept++ = *next++;
    }
  }
  watches.cut_at(kept);
  work_ += visits;
  return consistent;
}

bool Engine::notify(const Subscription& subscription) {
  Posted& posted = posted_[subscription.propagator];
  if (posted.load < posted.threshold) return true;
  if (!posted.deferred) return run(subscription.propagator, subscription.watch);
  if (!posted.queued) deferred_.push_back(subscription.propagator);
  posted.queued = true;
  return true;
}

bool Engine::run(std::uint32_t propagator, std::uint32_t watch) {
  work_ += 3;
  running_ = propagator;
  set_load(posted_[propagator].load);
  return posted_[propagator].propagator->propagate(*this, watch);
}

bool Engine::imply(Lit lit, std::span<const Lit> because) {
  if (audit_.checks_reasons()) {
    audit_inference(lit, because);
    audit_.transcribe_reason(lit, because);
  }
  if (is_false(lit)) {
    conflict_.assign(because.begin(), because.end());
    conflict_.push_back(~lit);
    return false;
  }
  if (because.size() <= 2) {
    assign(lit, {Reason::Pair, (because.size() == 2 ? because[1] : kTrue).code(),
                 (because.empty() ? kTrue : because[0]).code()});
  } else {
    assign(lit, {Reason::Stored, static_cast<std::uint32_t>(because.size()),
                 static_cast<std::uint32_t>(stored_reasons_.size())});
    stored_reasons_.insert(stored_reasons_.end(), because.begin(), because.end());
  }
  return true;
}

bool Engine::imply_lazily(Lit lit, std::uint32_t hint) {
  if (is_false(lit) || audit_.checks_reasons()) {
    conflict_.clear();
    const History now(root(), position_.data(), static_cast<std::uint32_t>(trail_.size()));
    posted_[running_].propagator->explain(now, hint, conflict_);
    if (audit_.checks_reasons()) audit_inference(lit, conflict_);
    // The others are written down if conflict analysis asks for them.
    if (is_false(lit) || level() == 0) audit_.transcribe_reason(lit, conflict_);
    conflict_.push_back(~lit);
    if (is_false(lit)) return false;
  }
  assign(lit, {Reason::Lazy, running_, hint});
  return true;
}

void Engine::audit_inference(Lit lit, std::span<const Lit> because) {
  audit_.verify_reason(*posted_[running_].propagator, root(), holds_.size(), lit, because);
}

}  // namespace aula::cp
