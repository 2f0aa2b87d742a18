// Forgetting learnt clauses. Those of very low glue stay for good and those used lately stay for
// now; the worse three quarters of the rest go. The survivors are copied to a fresh arena, less
// whatever the root has decided, which keeps propagation in cache. Runs at the root's fixpoint.

#include <algorithm>
#include <cmath>
#include <utility>

#include "cp/engine.hpp"

namespace aula::cp {
namespace {

constexpr std::uint32_t kKeptForGood = 2;

/// A flag at the reference of each clause to forget.
std::vector<bool> least_useful(const ClauseArena& clauses) {
  std::vector<ClauseRef> idle;
  for (ClauseRef ref = 0; ref != clauses.end(); ref = clauses.next(ref)) {
    if (clauses.glue(ref) > kKeptForGood && clauses.recency(ref) == 0) idle.push_back(ref);
  }
  std::stable_sort(idle.begin(), idle.end(), [&](ClauseRef a, ClauseRef b) {
    return std::pair(clauses.glue(a), clauses.size(a)) >
           std::pair(clauses.glue(b), clauses.size(b));
  });
  idle.resize(idle.size() * 3 / 4);
  std::vector<bool> flags(clauses.end());
  for (const ClauseRef ref : idle) flags[ref] = true;
  return flags;
}

}  // namespace

void Engine::reduce() {
  reduce_at_ = conflicts_ + static_cast<std::int64_t>(1000 * std::sqrt(++reductions_ + 3));
  for (Listeners& listeners : listeners_) {
    listeners.watches.cut_at(listeners.watches.begin());
    listeners.short_clauses.erase_if(
        [&](Rest rest) { return is_true(rest.first) || is_true(rest.second); });
  }
  std::vector<bool> dropped = least_useful(clauses_);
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
    attach({clause.begin(), end}, old.glue(ref), std::max(old.recency(ref), 1U) - 1);
    if (defines && clauses_.end() != moved)
      definitions_.push_back({moved, definition[-1].abbreviation});
  }
}

}  // namespace aula::cp
