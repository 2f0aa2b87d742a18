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

/// The clauses to forget, in ascending order.
std::vector<ClauseRef> least_useful(const ClauseArena& clauses) {
  std::vector<ClauseRef> idle;
  for (ClauseRef ref = 0; ref != clauses.end(); ref = clauses.next(ref)) {
    if (clauses.glue(ref) > kKeptForGood && clauses.recency(ref) == 0) idle.push_back(ref);
  }
  std::stable_sort(idle.begin(), idle.end(), [&](ClauseRef a, ClauseRef b) {
    return std::pair(clauses.glue(a), clauses.size(a)) >
           std::pair(clauses.glue(b), clauses.size(b));
  });
  idle.resize(idle.size() * 3 / 4);
  std::sort(idle.begin(), idle.end());
  return idle;
}

}  // namespace

void Engine::reduce() {
  reduce_at_ = conflicts_ + static_cast<std::int64_t>(1000 * std::sqrt(++reductions_ + 3));
  for (Listeners& listeners : listeners_) {
    listeners.watches.clear();
    std::erase_if(listeners.implied, [&](Lit implied) { return is_true(implied); });
  }
  ClauseArena old = std::exchange(clauses_, {});
  work_ += std::ssize(listeners_) + old.end();
  const std::vector<ClauseRef> forgotten = least_useful(old);
  auto next_forgotten = forgotten.begin();
  for (ClauseRef ref = 0; ref != old.end(); ref = old.next(ref)) {
    if (next_forgotten != forgotten.end() && *next_forgotten == ref) {
      ++next_forgotten;
      continue;
    }
    const std::span<Lit> clause = old.lits(ref);
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return is_true(lit); })) continue;
    const auto end =
        std::remove_if(clause.begin(), clause.end(), [&](Lit lit) { return is_false(lit); });
    attach({clause.begin(), end}, old.glue(ref), std::max(old.recency(ref), 1U) - 1);
  }
}

}  // namespace aula::cp
