// Forgetting learnt clauses. Those of very low LBD stay for good and those used lately stay for
// now; the worse part of the rest goes. The survivors are copied to a fresh arena, less
// whatever the root has decided, which keeps propagation in cache. Runs at the root's fixpoint.

#include <algorithm>
#include <cmath>
#include <utility>

#include "cp/engine.hpp"

namespace aula::cp {
namespace {

/// A flag at the reference of each clause to forget.
std::vector<bool> least_useful(const ClauseArena& clauses, const Tuning& tuning) {
  std::vector<ClauseRef> idle;
  for (ClauseRef ref = 0; ref != clauses.end(); ref = clauses.next(ref)) {
    if (std::cmp_greater(clauses.lbd(ref), tuning.lbd_kept) && clauses.recency(ref) == 0)
      idle.push_back(ref);
  }
  std::stable_sort(idle.begin(), idle.end(), [&](ClauseRef a, ClauseRef b) {
    return std::pair(clauses.lbd(a), clauses.size(a)) > std::pair(clauses.lbd(b), clauses.size(b));
  });
  idle.resize(static_cast<std::size_t>(static_cast<double>(idle.size()) * tuning.reduce_share));
  std::vector<bool> flags(clauses.end());
  for (const ClauseRef ref : idle) flags[ref] = true;
  return flags;
}

}  // namespace

void Engine::reduce() {
  AULA_ASSERT(level() == 0 && propagated_ == trail_.size());
  reduce_at_ = conflicts_ +
               static_cast<std::int64_t>(tuning_.reduce_interval * std::sqrt(++reductions_ + 3));
  for (Listeners& listeners : listeners_) {
    listeners.watches.cut_at(listeners.watches.begin());
    listeners.short_clauses.erase_if(
        [&](Rest rest) { return is_true(rest.first) || is_true(rest.second); });
  }
  std::vector<bool> dropped = least_useful(clauses_, tuning_);
  drop_unused_definitions(dropped);
  ClauseArena old = std::exchange(clauses_, {});
  const std::vector<Definition> definitions = std::exchange(definitions_, {});
  work_ += std::ssize(listeners_) + old.end();
  auto definition = definitions.begin();
  for (ClauseRef ref = 0; ref != old.end(); ref = old.next(ref)) {
    const bool defines = definition != definitions.end() && definition->clause == ref;
    if (defines) ++definition;
    const std::span<Lit> clause = old.lits(ref);
    if (dropped[ref] || std::ranges::any_of(clause, [&](Lit lit) { return is_true(lit); }))
      continue;
    const auto end =
        std::remove_if(clause.begin(), clause.end(), [&](Lit lit) { return is_false(lit); });
    const ClauseRef moved = clauses_.end();
    attach({clause.begin(), end}, old.lbd(ref), std::max(old.recency(ref), 1U) - 1);
    if (defines && clauses_.end() != moved)
      definitions_.push_back({moved, definition[-1].abbreviation});
  }
}

}  // namespace aula::cp
