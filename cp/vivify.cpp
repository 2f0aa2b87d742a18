// Vivification. To shorten a learnt clause, its literals are made false one after another. Once
// that leads to a conflict, or makes another of them true, those that had a part in it are a clause
// already. It runs at the root, on the clauses of low LBD that have lately been of use.

#include <algorithm>
#include <utility>

#include "cp/engine.hpp"

namespace aula::cp {

void Engine::vivify() {
  std::vector<ClauseRef> candidates;
  for (ClauseRef ref = 0; ref != clauses_.end(); ref = clauses_.next(ref)) {
    if (clauses_.lbd(ref) != ClauseArena::kPermanent && clauses_.recency(ref) > 1 &&
        !clauses_.is_vivified(ref))
      candidates.push_back(ref);
  }
  std::ranges::stable_sort(candidates, {}, [&](ClauseRef ref) {
    return std::pair(clauses_.lbd(ref), clauses_.size(ref));
  });
  const Work until = work_ + static_cast<Work>(tuning_.vivify_share *
                                               static_cast<double>(work_ - vivified_until_));
  const Lits phases = phase_;
  Lits shorter;
  for (auto ref = candidates.begin(); ref != candidates.end() && work_ < until && simplify();
       ++ref) {
    clauses_.mark_vivified(*ref);
    if (!find_shorter(*ref, shorter)) continue;
    const std::uint32_t lbd = clauses_.lbd(*ref);
    const std::uint32_t recency = clauses_.recency(*ref);
    clauses_.set_quality(*ref, ClauseArena::kReplaced, 0);
    const ClauseRef added = clauses_.end();
    attach(shorter, std::min(lbd, static_cast<std::uint32_t>(shorter.size())), recency);
    if (added != clauses_.end()) clauses_.mark_vivified(added);
  }
  phase_ = phases;
  vivified_until_ = work_;
}

/// The literals are assumed, so that the shorter clause is the negation of a core.
bool Engine::find_shorter(ClauseRef clause, Lits& shorter) {
  const std::span<Lit> lits = clauses_.lits(clause);
  if (std::ranges::any_of(lits, [&](Lit lit) { return is_true(lit); })) return false;
  Lits denials = negated({lits.begin(), lits.end()});
  std::ranges::stable_sort(denials,
                           [&](Lit a, Lit b) { return order_.is_above(a.var(), b.var()); });
  assumptions_.swap(denials);
  const bool is_refuted = !assume();
  assumptions_.swap(denials);
  backtrack(0);
  shorter = negated(std::exchange(core_, {}));
  return is_refuted && shorter.size() < denials.size();
}

}  // namespace aula::cp
